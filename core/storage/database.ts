import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type BetterSqlite3 from 'better-sqlite3';
import { messageOf, UserError } from '../../plugin-sdk/index.js';

export type Database = BetterSqlite3.Database;

/** SQL scripts. Script N takes a file from format N to N + 1, and a released one never changes. */
export type Migrations = readonly string[];

// `import` would first scan the package for its exports, at every start.
const Sqlite = createRequire(import.meta.url)('better-sqlite3') as typeof BetterSqlite3;

/**
 * Opens or creates a file in WAL mode, at the newest format. A damaged or newer file throws, and
 * is left as it is. `verify: false` skips reading every page first, for a file that may be huge.
 */
export function openDatabase(
  path: string,
  migrations: Migrations,
  { verify = true }: { verify?: boolean } = {},
): Database {
  if (existsSync(path)) {
    closeAfter(new Sqlite(path, { readonly: true }), (file) => inspect(file, migrations, verify));
  }
  // SQLite would create it readable by everyone.
  closeSync(openSync(path, 'a', 0o600));
  const database = new Sqlite(path);
  try {
    database.pragma('journal_mode = WAL');
    // In WAL mode this survives a killed process, and a power cut loses at most the last changes.
    database.pragma('synchronous = NORMAL');
    return migrate(database, migrations);
  } catch (error) {
    database.close();
    throw error;
  }
}

/** A database in memory: a copy of the file if one is named and it is sound, and otherwise empty. */
export function openInMemory(migrations: Migrations, copyOf?: string): Database {
  if (copyOf === undefined) return migrate(new Sqlite(':memory:'), migrations);
  try {
    // Bytes 18 and 19 of the header say WAL, which a database in memory cannot use.
    const copy = new Sqlite(readFileSync(copyOf).fill(1, 18, 20));
    inspect(copy, migrations, true);
    return migrate(copy, migrations);
  } catch {
    return openInMemory(migrations);
  }
}

function inspect(database: Database, migrations: Migrations, verify: boolean): void {
  if (formatOf(database) > migrations.length) {
    throw new UserError('it was written by a newer Mudlark');
  }
  const verdict = verify ? database.pragma('quick_check(1)', { simple: true }) : 'ok';
  if (verdict !== 'ok')
    throw new UserError(`it is damaged (${messageOf(verdict).split('\n').at(-1)})`);
}

function migrate(database: Database, migrations: Migrations): Database {
  if (formatOf(database) === migrations.length) return database;
  const upgrade = database.transaction(() => {
    for (const script of migrations.slice(formatOf(database))) database.exec(script);
    database.pragma(`user_version = ${migrations.length}`);
  });
  upgrade.immediate();
  return database;
}

function formatOf(database: Database): number {
  return Number(database.pragma('user_version', { simple: true }));
}

function closeAfter(database: Database, work: (database: Database) => void): void {
  try {
    work(database);
  } finally {
    database.close();
  }
}
