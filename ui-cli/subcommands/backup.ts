import { existsSync, statSync } from 'node:fs';
import { mkdtemp, open, readdir, realpath, rename, rm, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { create } from 'tar';
import { findHome } from '../../core/storage/home.js';
import { messageOf, UserError } from '../../plugin-sdk/index.js';
import type { Invocation } from '../arguments.js';
import { FORMAT, isUserData, MARKER_FILE } from '../backup/layout.js';
import { Snapshot } from '../backup/snapshot.js';
import { EXIT } from '../exit-status.js';
import { complain, say } from '../standard-streams.js';

export async function run({ home: chosen, operands, force }: Invocation): Promise<number> {
  const home = findHome(chosen);
  const file = resolve(operands[0] ?? '');
  if (!existsSync(home) || !(await readdir(home)).some(isUserData)) {
    throw new UserError(`There is nothing to back up in ${home}. Name the home with --home.`);
  }
  checkDestination(file, force);
  try {
    for (const warning of await backUp(home, file)) complain(warning);
  } catch (error) {
    throw new UserError(`No backup was made: ${messageOf(error)}. Mend that, and try again.`);
  }
  say(`Backed up ${home} to ${file}.`);
  return EXIT.ok;
}

function checkDestination(file: string, force: boolean): void {
  if (!existsSync(dirname(file))) {
    throw new UserError(`There is no folder ${dirname(file)}. Make it, or choose another.`);
  }
  if (!existsSync(file)) return;
  if (!statSync(file).isFile()) {
    throw new UserError(`${file} is not a file. Name one, such as mudlark.tar.gz.`);
  }
  if (!force) throw new UserError(`${file} exists. Choose another name, or add --force.`);
}

/** The file appears whole or not at all. Gives the warnings. */
async function backUp(home: string, file: string): Promise<string[]> {
  // Beside the file, since only a rename within one disk is atomic.
  const folder = await realpath(dirname(file));
  const work = await mkdtemp(join(folder, '.mudlark-backup-'));
  try {
    const copy = join(work, 'home');
    const archive = join(work, 'archive');
    const snapshot = new Snapshot([work, join(folder, basename(file))]);
    await snapshot.take(home, copy);
    await writeFile(join(copy, MARKER_FILE), `${JSON.stringify({ format: FORMAT })}\n`);
    await create({ file: archive, cwd: copy, gzip: true, strict: true }, ['.']);
    await seal(archive);
    await rename(archive, file);
    return snapshot.warnings;
  } finally {
    await rm(work, { recursive: true, force: true });
  }
}

/** Makes it private, and sees it on to the disk before it replaces an older backup. */
async function seal(path: string): Promise<void> {
  const file = await open(path, 'r+');
  try {
    await file.chmod(0o600);
    await file.sync();
  } finally {
    await file.close();
  }
}
