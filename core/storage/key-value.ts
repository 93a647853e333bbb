import { join } from 'node:path';
import { messageOf, type Storage, type Store, UserError } from '../../plugin-sdk/index.js';
import { Environment } from '../kernel/environment.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { Unwinder } from '../kernel/unwinder.js';
import { openDatabase, openInMemory } from './database.js';
import { type Change, EntryTable, MIGRATIONS, type Shelf } from './entry-table.js';

/** Everything that the core and the plugins save, as JSON values in mudlark.db. */
@service()
export class KeyValue {
  /** Why the file could not be used, if so. The hub then runs on a copy in memory. */
  readonly problem: string | undefined;
  private readonly path: string;
  private readonly table: EntryTable;
  /** Changes of a batch under way, and those that the disk refused. Reads see them. */
  private unsaved = new Map<string, Change>();
  private batchDepth = 0;

  constructor(
    @inject(Environment) environment: Environment,
    @inject(Owner) private readonly core: Owner,
    @inject(Unwinder) private readonly unwinder: Unwinder,
  ) {
    this.path = join(environment.home, 'mudlark.db');
    try {
      this.table = new EntryTable(
        environment.ephemeral ? openInMemory(MIGRATIONS) : openDatabase(this.path, MIGRATIONS),
      );
    } catch (error) {
      this.table = new EntryTable(openInMemory(MIGRATIONS, this.path));
      this.problem =
        `Cannot use ${this.path}: ${messageOf(error)}. The file is left as it is, and nothing ` +
        'that you change now will be saved. Mend or restore it, or choose another home with --home.';
    }
  }

  view(owner: Owner, namespace = owner.id): Storage {
    return {
      ...this.storeOn({ account: '', namespace }),
      of: (account) => this.storeOn({ account: account.id, namespace }),
    };
  }

  /** Deletes all that anyone stored with the accounts whose ids match a GLOB pattern. */
  removeAccounts(pattern: string): void {
    const pending = [...this.unsaved.values()].filter(({ account }) => account === pattern);
    this.batch(() => {
      for (const { account, namespace } of [...this.table.shelvesOf(pattern), ...pending]) {
        const store = this.storeOn({ account, namespace });
        for (const [key] of store.entries()) store.delete(key);
      }
    });
  }

  close(): void {
    this.save();
    this.table.database.close();
  }

  private storeOn(shelf: Shelf): Store {
    return {
      get: <Value>(key: string) => {
        const change = this.unsaved.get(addressOf(shelf, key));
        const json = change ? change.value : this.table.get(shelf, key);
        return json === undefined ? undefined : (JSON.parse(json) as Value);
      },
      set: (key, value) => this.change({ ...shelf, key, value: JSON.stringify(value) }),
      delete: (key) => this.change({ ...shelf, key, value: undefined }),
      entries: <Value>(prefix = '') =>
        this.entries(shelf, prefix).map(([key, json]) => [key, JSON.parse(json) as Value]),
      batch: (changes) => this.batch(changes),
    };
  }

  private entries(shelf: Shelf, prefix: string): [string, string][] {
    const saved = this.table.startingWith(shelf, prefix);
    if (this.unsaved.size === 0) return saved;
    const merged = new Map(saved);
    const start = addressOf(shelf, prefix);
    for (const [address, { key, value }] of this.unsaved) {
      if (!address.startsWith(start)) continue;
      if (value === undefined) merged.delete(key);
      else merged.set(key, value);
    }
    return [...merged].sort(([a], [b]) => (a < b ? -1 : 1));
  }

  private change(change: Change): void {
    this.unsaved.set(addressOf(change, change.key), change);
    this.save();
  }

  private batch(changes: () => void): void {
    let rollback = this.batchDepth++ === 0 ? new Map(this.unsaved) : undefined;
    const attempt = (): void => {
      changes();
      rollback = undefined;
    };
    this.unwinder.ensure(attempt, () => {
      this.batchDepth--;
      this.unsaved = rollback ?? this.unsaved;
    });
    this.save();
  }

  private save(): void {
    if (this.batchDepth > 0 || this.unsaved.size === 0 || !this.table.database.open) return;
    try {
      this.table.apply(this.unsaved.values());
      this.unsaved.clear();
    } catch (error) {
      const advice = 'The change holds for now, and is saved with the next one that succeeds.';
      this.core.report(
        new UserError(`Cannot save to ${this.path}: ${messageOf(error)}. ${advice}`),
      );
    }
  }
}

function addressOf({ account, namespace }: Shelf, key: string): string {
  return `${account}\0${namespace}\0${key}`;
}
