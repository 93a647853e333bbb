import { existsSync } from 'node:fs';
import { chmod, copyFile, mkdir, readdir, realpath, stat } from 'node:fs/promises';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { messageOf } from '../../plugin-sdk/index.js';
import { isUserData } from './layout.js';

const SQLITE_COMPANION = /\.db-(wal|shm|journal)$/;
const DAMAGED = /^SQLITE_(NOTADB|CORRUPT)/;
/** SQLite needs a file of its own beside one in WAL mode. Where it cannot make it, no hub is writing. */
const READ_ONLY_FOLDER = /^SQLITE_(READONLY|CANTOPEN)/;
/** Taken in one step, a copy is of one moment, and a busy hub cannot make it start again. */
const ALL_PAGES = 0x7fffffff;

/** Copies a home, which a hub may be writing to, into a folder. */
export class Snapshot {
  /** What could not be copied as usual. */
  readonly warnings: string[] = [];

  /** `excluded` holds real paths, such as that of the backup itself. */
  constructor(private readonly excluded: readonly string[]) {}

  async take(home: string, destination: string): Promise<void> {
    const names = (await readdir(home)).filter(isUserData);
    await this.copyEntries(names, home, destination, [await realpath(home)]);
  }

  private async copyEntries(
    names: readonly string[],
    from: string,
    to: string,
    ancestors: readonly string[],
  ): Promise<void> {
    await mkdir(to, { mode: 0o700 });
    for (const name of names.filter((each) => !SQLITE_COMPANION.test(each))) {
      await this.copy(join(from, name), join(to, name), ancestors);
    }
  }

  /** Links are followed, since a backup must stand without what they point to. */
  private async copy(from: string, to: string, ancestors: readonly string[]): Promise<void> {
    const real = await realpath(from).catch(() => undefined);
    if (real === undefined || ancestors.includes(real)) {
      this.warnings.push(`${from} was left out: it is a link to nothing, or to a folder above it.`);
      return;
    }
    if (this.excluded.includes(real)) return;
    const entry = await stat(real);
    if (entry.isDirectory()) {
      await this.copyEntries(await readdir(real), from, to, [...ancestors, real]);
    } else if (entry.isFile()) {
      await (from.endsWith('.db') ? this.copyDatabase(real, to) : copyFile(real, to));
      // Or the backup of a read-only home would restore as one.
      await chmod(to, entry.mode | 0o600);
    }
  }

  private async copyDatabase(from: string, to: string): Promise<void> {
    const database = new Sqlite(from, { readonly: true });
    try {
      await database.backup(to, { progress: () => ALL_PAGES });
    } catch (error) {
      const code = error instanceof Sqlite.SqliteError ? error.code : '';
      if (!DAMAGED.test(code) && !READ_ONLY_FOLDER.test(code)) throw error;
      if (DAMAGED.test(code)) {
        this.warnings.push(`${from} was copied as it is, since ${messageOf(error)}.`);
      }
      await copyFile(from, to);
      if (existsSync(`${from}-wal`)) await copyFile(`${from}-wal`, `${to}-wal`);
    } finally {
      database.close();
    }
  }
}
