import {
  closeSync,
  constants,
  existsSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';

import { dirname, join } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { decodeTextFile, expandPath, type Input, messageOf } from 'mudlark/plugin-sdk';
import { Abort, excerpt } from '../language/errors.js';
import { LARGEST_TEXT } from '../language/limits.js';
import { leavesFolder } from '../language/shell-script.js';

// Without O_NONBLOCK, a FIFO with nobody at its other end would stop the whole hub.
const { O_APPEND, O_CREAT, O_NONBLOCK, O_RDONLY, O_TRUNC, O_WRONLY } = constants;
const OWNER_ONLY = 0o600;
const CHUNK = 64 * 1024;

/** Captured text may be part of a file's name, but may not choose its folder. */
export function resolvePath(name: Input, folder: string): string {
  if (name.text === '') throw new Abort('A file needs a name.');
  const stray = name.parts().find(({ text, isData }) => isData && leavesFolder(text));
  if (stray) throw new Abort(`Captured text, "${excerpt(stray.text)}", cannot be a path.`);
  return expandPath(name.text, folder);
}

/** As in powwow, a bare name is looked for in `POWWOWDIR` first, and made there. */
export function resolveDefinitionPath(name: Input, folder: string): string {
  const local = resolvePath(name, folder);
  const shared = process.env.POWWOWDIR;
  if (!shared || name.text.includes('/')) return local;
  const path = join(shared, name.text);
  return existsSync(path) || !existsSync(local) ? path : local;
}

/** Turns the system's errors into ones that name the file. */
export function withFile<Result>(verb: string, path: string, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (error instanceof Abort) throw error;
    const [, reason] = getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0) ?? [];
    throw new Abort(`Cannot ${verb} ${path}: ${reason ?? messageOf(error)}.`);
  }
}

export function readTextFile(path: string): string {
  return withFile('read', path, () => {
    const file = openSync(path, O_RDONLY | O_NONBLOCK);
    try {
      return decodeTextFile(readWithinLimit(file, path));
    } finally {
      closeSync(file);
    }
  });
}

/** A device has no size, so the bytes are counted too. */
function readWithinLimit(file: number, path: string): Buffer {
  const { size } = fstatSync(file);
  const chunks: Buffer[] = [];
  for (let total = 0; Math.max(size, total) <= LARGEST_TEXT;) {
    const chunk = Buffer.allocUnsafe(CHUNK);
    const count = readSync(file, chunk);
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(chunk.subarray(0, count));
    total += count;
  }
  throw new Abort(
    `${path} is larger than 16 MiB, so it was not read. Split it into smaller files.`,
  );
}

export function openForWriting(path: string, append: boolean): number {
  const flags = O_WRONLY | O_CREAT | O_NONBLOCK | (append ? O_APPEND : O_TRUNC);
  return withFile('write', path, () => openSync(path, flags, OWNER_ONLY));
}

export function writeTextFile(path: string, text: string, append: boolean): void {
  const file = openForWriting(path, append);
  try {
    withFile('write', path, () => writeFileSync(file, text));
  } finally {
    closeSync(file);
  }
}

/** The old file stays whole unless the new one is. */
export function replaceFile(path: string, text: string): void {
  withFile('write', path, () => {
    const target = existsSync(path) ? realpathSync(path) : path;
    const draft = `${target}.${process.pid}.tmp`;
    mkdirSync(dirname(target), { recursive: true });
    try {
      writeFileSync(draft, text, { mode: OWNER_ONLY, flush: true });
      renameSync(draft, target);
    } finally {
      rmSync(draft, { force: true });
    }
  });
}
