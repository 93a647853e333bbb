import type { Database, Migrations } from './database.js';

export const MIGRATIONS: Migrations = [
  `CREATE TABLE entries (
     account TEXT NOT NULL,
     namespace TEXT NOT NULL,
     key TEXT NOT NULL,
     value TEXT NOT NULL,
     PRIMARY KEY (account, namespace, key)
   ) WITHOUT ROWID`,
];

/** One store within the table. `account` is empty for what belongs to no account. */
export interface Shelf {
  readonly account: string;
  readonly namespace: string;
}

/** A JSON value to keep under a key, or `undefined` to delete the key. */
export interface Change extends Shelf {
  readonly key: string;
  readonly value: string | undefined;
}

const ON_SHELF = 'account = @account AND namespace = @namespace';

/** The entries whose values are not JSON, each as the change that deletes it. */
export function damagedEntries(database: Database): Change[] {
  if (database.pragma('user_version', { simple: true }) === 0) return [];
  const suspects = database.prepare<[], Change>(
    'SELECT * FROM entries WHERE NOT json_valid(value)',
  );
  // SQLite also refuses sound JSON that is nested deeply.
  return suspects
    .all()
    .filter(({ value }) => !isJson(String(value)))
    .map((entry) => ({ ...entry, value: undefined }));
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}

/** The SQL of mudlark.db. */
export class EntryTable {
  readonly get: (shelf: Shelf, key: string) => string | undefined;
  readonly startingWith: (shelf: Shelf, prefix: string) => [key: string, value: string][];
  readonly apply: (changes: Iterable<Change>) => void;
  /** The shelves of the accounts whose ids match a GLOB pattern. */
  readonly shelvesOf: (accounts: string) => Shelf[];

  constructor(readonly database: Database) {
    const one = database.prepare(`SELECT value FROM entries WHERE ${ON_SHELF} AND key = @key`);
    const range = database.prepare(
      `SELECT key, value FROM entries
       WHERE ${ON_SHELF} AND key >= @prefix AND key < @prefix || char(0x10ffff) ORDER BY key`,
    );
    const put = database.prepare(
      'REPLACE INTO entries VALUES (@account, @namespace, @key, @value)',
    );
    const remove = database.prepare(`DELETE FROM entries WHERE ${ON_SHELF} AND key = @key`);
    const shelves = database.prepare(
      'SELECT DISTINCT account, namespace FROM entries WHERE account GLOB ?',
    );

    this.get = (shelf, key) => one.pluck().get({ ...shelf, key }) as string | undefined;
    this.startingWith = (shelf, prefix) =>
      range.raw().all({ ...shelf, prefix }) as [string, string][];
    this.shelvesOf = (accounts) => shelves.all(accounts) as Shelf[];
    this.apply = database.transaction((changes: Iterable<Change>) => {
      for (const change of changes) (change.value === undefined ? remove : put).run(change);
    });
  }
}
