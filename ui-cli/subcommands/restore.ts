import { statSync } from 'node:fs';
import { mkdir, mkdtemp, readdir, readFile, rename, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { extract } from 'tar';
import * as v from 'valibot';
import { findHome } from '../../core/storage/home.js';
import { messageOf, UserError } from '../../plugin-sdk/index.js';
import type { Invocation } from '../arguments.js';
import {
  FORMAT,
  isUserData,
  MARKER_FILE,
  REPLACED_PREFIX,
  UNPACKING_PREFIX,
} from '../backup/layout.js';
import { claimHome, unwritable } from '../detach/claim.js';
import { EXIT } from '../exit-status.js';
import { say } from '../standard-streams.js';

const Marker = v.pipe(v.string(), v.parseJson(), v.object({ format: v.number() }));

export async function run({ home: chosen, operands, force }: Invocation): Promise<number> {
  const home = findHome(chosen);
  const file = resolve(operands[0] ?? '');
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new UserError(`There is no file ${file}. Name one that mudlark backup made.`);
  }
  const claim = await claimHome(home);
  if (claim.kind === 'unwritable') throw unwritable(home, claim.reason);
  if (claim.kind === 'in-use') {
    throw new UserError(`A hub is running on ${home}. End it with mudlark stop, and try again.`);
  }
  try {
    await restore(file, home, force);
  } finally {
    claim.lock.dispose();
  }
  return EXIT.ok;
}

async function restore(file: string, home: string, force: boolean): Promise<void> {
  const present = (await readdir(home)).filter(
    (name) => isUserData(name) && join(home, name) !== file,
  );
  if (present.length > 0 && !force) {
    throw new UserError(
      `${home} already holds data. Add --force to set that aside and restore in its place, ` +
        'or restore into another folder with --home.',
    );
  }
  // Nothing in the home is touched until all of the backup has been read.
  const unpacked = await mkdtemp(join(home, UNPACKING_PREFIX));
  try {
    await unpack(file, unpacked);
    if (present.length > 0) {
      const aside = join(home, REPLACED_PREFIX + new Date().toISOString().replaceAll(':', '-'));
      await mkdir(aside, { mode: 0o700 });
      await moveAll(present, home, aside);
      say(`What the home held is now in ${aside}.`);
    }
    await moveAll((await readdir(unpacked)).filter(isUserData), unpacked, home);
  } finally {
    await rm(unpacked, { recursive: true, force: true });
  }
  say(`Restored ${file} to ${home}.`);
}

async function unpack(file: string, folder: string): Promise<void> {
  const refuse = (reason: string): UserError =>
    new UserError(`${file} cannot be restored, and nothing was changed: ${reason}.`);
  try {
    // Synchronous, so that nothing is still being written when a failure is cleaned up.
    extract({
      file,
      cwd: folder,
      sync: true,
      strict: true,
      preserveOwner: false,
      filter: (_path, entry) => 'type' in entry && ['File', 'Directory'].includes(entry.type),
    });
  } catch (error) {
    throw refuse(`it is damaged, or is no backup (${messageOf(error)})`);
  }
  const text = await readFile(join(folder, MARKER_FILE), 'utf8').catch(() => '');
  const marker = v.safeParse(Marker, text);
  if (!marker.success) throw refuse('mudlark backup did not make it');
  if (marker.output.format > FORMAT) throw refuse('a newer Mudlark made it, so upgrade first');
}

async function moveAll(names: readonly string[], from: string, to: string): Promise<void> {
  for (const name of names) await rename(join(from, name), join(to, name));
}
