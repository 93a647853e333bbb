import { join } from 'node:path';
import { type Registration, type Storage, type Store, UserError } from '../../plugin-sdk/index.js';
import { Clock } from '../kernel/clock.js';
import { Environment } from '../kernel/environment.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { Unwinder } from '../kernel/unwinder.js';
import { EntryFile } from './entry-file.js';
import type { Change, EntryTable, Shelf } from './entry-table.js';

const RETRY_DELAY = 1000;
const REMINDER_PERIOD = 60_000;
/** While the disk refuses more changes than this, a new one waits for the next retry. */
const MOST_RETRIED_AT_ONCE = 100;

/** Everything that the core and the plugins save, as JSON values in mudlark.db. */
@service()
export class KeyValue {
  /** Tells the user that changes which the disk had refused are saved. */
  onResumed: ((text: string) => void) | undefined;
  private readonly file: EntryFile;
  /** Changes of a batch under way, and those that the disk refused. Reads see them. */
  private unsaved = new Map<string, Change>();
  private batchDepth = 0;
  private retry: Registration | undefined;
  private complainedAt = -Infinity;

  constructor(
    @inject(Environment) { ephemeral, home }: Environment,
    @inject(Owner) private readonly core: Owner,
    @inject(Unwinder) private readonly unwinder: Unwinder,
    @inject(Clock) private readonly clock: Clock,
  ) {
    this.file = new EntryFile(ephemeral ? undefined : join(home, 'mudlark.db'));
    if (this.problem) this.complainedAt = clock.monotonic();
  }

  /** Why the file could not be used at the start, if so. The hub then runs on a copy in memory. */
  get problem(): string | undefined {
    return this.file.problem;
  }

  private get table(): EntryTable {
    return this.file.table;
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
    this.retry?.dispose();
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
    this.saveNew();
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
    this.saveNew();
  }

  private saveNew(): void {
    const isBackedUp = this.retry !== undefined && this.unsaved.size > MOST_RETRIED_AT_ONCE;
    if (!isBackedUp) this.save();
  }

  private save(): void {
    if (this.batchDepth > 0 || this.unsaved.size === 0 || !this.table.database.open) return;
    const wasRefused = this.retry !== undefined;
    this.retry?.dispose();
    this.retry = undefined;
    try {
      this.file.apply(this.unsaved.values());
    } catch (error) {
      this.retry = this.clock.after(RETRY_DELAY, () => this.save());
      return this.complain(error);
    }
    this.unsaved.clear();
    if (!wasRefused) return;
    this.complainedAt = -Infinity;
    this.onResumed?.(`Saving works again, and all your changes are in ${this.file.path}.`);
  }

  private complain(error: unknown): void {
    if (this.clock.monotonic() - this.complainedAt < REMINDER_PERIOD) return;
    this.complainedAt = this.clock.monotonic();
    this.core.report(new UserError(this.file.refusal(error)));
  }
}

function addressOf({ account, namespace }: Shelf, key: string): string {
  return `${account}\0${namespace}\0${key}`;
}
