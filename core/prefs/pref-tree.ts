import { posix } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { isMasked } from '../../plugin-sdk/field-values.js';
import {
  type Account,
  type Field,
  type Hub,
  type Plugins,
  type PrefTree,
  type Requests,
  UserError,
} from '../../plugin-sdk/index.js';
import type { Owner } from '../kernel/owner.js';
import type { PrefStore } from './pref-store.js';

export function prefTreeView(
  store: PrefStore,
  owner: Owner,
  { requests, plugins }: Pick<Hub, 'requests' | 'plugins'>,
): PrefTree {
  return {
    list: (path) => store.list(path),
    get: (path, account) => store.get(path, account),
    set: (path, value, account) => store.set(path, value, account),
    reset: (path, account) => store.reset(path, account),
    watch: (path, handler) => store.watch(owner, path, handler),
    edit: (path, account) => editFrame(store, requests, path, nameOf(path, plugins), account),
  };
}

/** A plugin's prefs go by its name, and any others by the end of their path. */
function nameOf(path: string, plugins: Plugins): string {
  const id = /^\/plugins\/([^/]+)\/?$/.exec(path)?.[1];
  const last = posix.basename(path) || 'all';
  return (id && plugins.find(id)?.info.name) ?? last.charAt(0).toUpperCase() + last.slice(1);
}

/** A preference frame is a request made from the declarations, filled in with today's values. */
async function editFrame(
  store: PrefStore,
  requests: Requests,
  base: string,
  name: string,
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

  const title = `${name} settings${account ? ` in ${account.name}` : ''}`;
  const values = await requests.fields({ title, account, fields });
  for (const [key, value] of Object.entries(values ?? {})) {
    if (isDeepStrictEqual(value, fields[key]?.default)) continue;
    store.set(posix.join(root, key), value, account);
  }
}
