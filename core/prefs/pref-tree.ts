import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { isMasked } from '../../plugin-sdk/field-values.js';
import {
  type Account,
  type Field,
  type PrefTree,
  type Requests,
  UserError,
} from '../../plugin-sdk/index.js';
import type { Owner } from '../kernel/owner.js';
import type { PrefStore } from './pref-store.js';

export function prefTreeView(store: PrefStore, owner: Owner, requests: Requests): PrefTree {
  return {
    list: (path) => store.list(path),
    get: (path, account) => store.get(path, account),
    set: (path, value, account) => store.set(path, value, account),
    reset: (path, account) => store.reset(path, account),
    watch: (path, handler) => store.watch(owner, path, handler),
    edit: (path, account) => editFrame(store, requests, path, account),
  };
}

/** A preference frame is a request made from the declarations, filled in with today's values. */
async function editFrame(
  store: PrefStore,
  requests: Requests,
  base: string,
  account: Account | undefined,
): Promise<void> {
  const entries = store.list(base);
  if (entries.length === 0) throw new UserError(`There are no prefs under ${base}.`);

  const root = entries[0]?.path === base ? posix.dirname(base) : base;
  const fields: Record<string, Field> = {};
  for (const { path, field } of entries) {
    const key = posix.relative(root, path);
    const section = [posix.dirname(key), field.section].filter((part) => part && part !== '.');
    fields[key] = {
      ...field,
      section: section.join(': ') || undefined,
      required: field.required && !isMasked(field),
      // A secret is not handed to frontends. Left empty, it stays as it is.
      default: isMasked(field) ? '' : store.get(path, account),
    } as Field;
  }

  const title = `Preferences: ${base}${account ? ` in ${account.name}` : ''}`;
  const values = await requests.fields({ title, account, fields });
  for (const [key, value] of Object.entries(values ?? {})) {
    if (isDeepStrictEqual(value, fields[key]?.default)) continue;
    store.set(posix.join(root, key), value, account);
  }
}
