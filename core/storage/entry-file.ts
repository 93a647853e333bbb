import { messageOf, UserError } from '../../plugin-sdk/index.js';
import { copyIntoMemory, type Database, mayPass, openDatabase, openInMemory } from './database.js';
import { type Change, damagedEntries, EntryTable, MIGRATIONS } from './entry-table.js';

/** mudlark.db, or a stand-in in memory for as long as the file cannot be used. */
export class EntryFile {
  /** Why the file could not be used at the start, if so. */
  readonly problem: string | undefined;
  table: EntryTable;
  /** The stand-in is a true copy, and the file is only waiting for the disk. */
  private isAwaited = false;

  constructor(readonly path: string | undefined) {
    try {
      this.table = path ? openFile(path) : emptyTable();
    } catch (error) {
      const copy = path ? copyOf(path) : undefined;
      this.table = copy ?? emptyTable();
      this.isAwaited = copy !== undefined && mayPass(error);
      this.problem = this.isAwaited
        ? this.refusal(error)
        : `Cannot use ${path}: ${messageOf(error)}. The file is left as it is, and nothing that ` +
          'you change now will be saved. Mend or restore it, or choose another home with --home.';
    }
  }

  /** All or nothing. */
  apply(changes: Iterable<Change>): void {
    if (this.path && this.isAwaited) {
      const standIn = this.table;
      this.table = openFile(this.path);
      this.isAwaited = false;
      standIn.database.close();
    }
    this.table.apply(changes);
  }

  refusal(error: unknown): string {
    return (
      `Cannot save to ${this.path}: ${messageOf(error)}. Your changes hold for now, and are saved ` +
      'once the disk takes them, so make room on it before you quit.'
    );
  }
}

function openFile(path: string): EntryTable {
  return new EntryTable(openDatabase(path, MIGRATIONS, { check: refuseDamagedEntries }));
}

function refuseDamagedEntries(database: Database): void {
  const [first] = damagedEntries(database);
  if (first) throw new UserError(`its entry ${first.namespace} ${first.key} is damaged`);
}

function copyOf(path: string): EntryTable | undefined {
  try {
    const copy = new EntryTable(copyIntoMemory(path, MIGRATIONS));
    copy.apply(damagedEntries(copy.database));
    return copy;
  } catch {
    return undefined;
  }
}

function emptyTable(): EntryTable {
  return new EntryTable(openInMemory(MIGRATIONS));
}
