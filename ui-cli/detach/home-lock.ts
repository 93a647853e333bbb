import { closeSync, existsSync, openSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import type { Registration } from '../../plugin-sdk/index.js';
import { makeRunFolder, runFiles } from './run-folder.js';

/**
 * Takes the home for this process, or gives nothing if another has it. Throws if it cannot be
 * written to. The lock is the system's own, by way of SQLite since Node has no call for it: it is
 * never won twice, and it ends with the process, even after kill -9.
 */
export function lockHome(home: string): Registration | undefined {
  makeRunFolder(home);
  const path = runFiles(home).lock;
  // SQLite would create it readable by everyone.
  if (!existsSync(path)) closeSync(openSync(path, 'a', 0o600));
  const file = new Sqlite(path, { timeout: 0 });
  try {
    file.pragma('journal_mode = MEMORY');
    file.exec('BEGIN EXCLUSIVE');
    return { dispose: () => void file.close() };
  } catch (error) {
    file.close();
    if (error instanceof Sqlite.SqliteError && error.code === 'SQLITE_BUSY') return undefined;
    throw error;
  }
}
