import { closeSync, existsSync, openSync, readFileSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { messageOf, UserError } from '../../plugin-sdk/index.js';

export type Database = Sqlite.Database;

/** SQL scripts. Script N takes a file from format N to N + 1, and a released one never changes. */
export type Migrations = readonly string[];

interface Checks {
  /** False skips reading every page first, for a file that may be huge. */
  readonly verify?: boolean;
  /** Throws at damage that SQLite cannot see. It gets the file as it is, in any format. */
  readonly check?: (database: Database) => void;
}

const PASSING_FAULT = /^(?:SQLITE_(?:FULL|IOERR|BUSY)|ENOSPC|EDQUOT)/;

/**
 * Opens or creates a file in WAL mode, at the newest format. A damaged or newer file throws, and
 * is left as it is.
 */
export function openDatabase(path: string, migrations: Migrations, checks: Checks = {}): Database {
  if (existsSync(path)) {
    closeAfter(new Sqlite(path, { readonly: true }), (file) => inspect(file, migrations, checks));
  }
  // SQLite would create it readable by everyone.
  closeSync(openSync(path, 'a', 0o600));
  const database = new Sqlite(path);
  try {
    database.pragma('journal_mode = WAL');
    // In WAL mode this survives a killed process, and a power cut loses at most the last changes.
    database.pragma('synchronous = NORMAL');
    // What is deleted, such as a secret under an old passphrase, is overwritten.
    database.pragma('secure_delete = ON');
    return migrate(database, migrations);
  } catch (error) {
    database.close();
    throw error;
  }
}

export function openInMemory(migrations: Migrations): Database {
  return migrate(new Sqlite(':memory:'), migrations);
}

/** A copy in memory of a file that cannot be written to. Throws unless it is sound. */
export function copyIntoMemory(path: string, migrations: Migrations): Database {
  if (!existsSync(path)) return openInMemory(migrations);
  // Bytes 18 and 19 of the header say WAL, which a database in memory cannot use.
  const bytes = contentsOf(path);
  const copy = new Sqlite(bytes.length > 20 ? bytes.fill(1, 18, 20) : bytes);
  inspect(copy, migrations);
  return migrate(copy, migrations);
}

/** Whether a fault lies with the disk or another process, so that a later try may succeed. */
export function mayPass(error: unknown): boolean {
  return PASSING_FAULT.test(String((error as NodeJS.ErrnoException | undefined)?.code));
}

/** Only SQLite sees what a killed hub left in the WAL, but it cannot always open a file with none. */
function contentsOf(path: string): Buffer {
  try {
    return closeAfter(new Sqlite(path, { readonly: true }), (file) => file.serialize());
  } catch {
    return readFileSync(path);
  }
}

function inspect(
  database: Database,
  migrations: Migrations,
  { verify = true, check }: Checks = {},
): void {
  if (formatOf(database) > migrations.length) {
    throw new UserError('it was written by a newer Mudlark');
  }
  const verdict = verify ? database.pragma('quick_check(1)', { simple: true }) : 'ok';
  if (verdict !== 'ok') {
    throw new UserError(`it is damaged (${messageOf(verdict).split('\n').at(-1)})`);
  }
  check?.(database);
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

function closeAfter<Result>(database: Database, work: (database: Database) => Result): Result {
  try {
    return work(database);
  } finally {
    database.close();
  }
}
