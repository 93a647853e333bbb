import {
  closeSync,
  constants,
  fchmodSync,
  fstatSync,
  mkdirSync,
  openSync,
  readSync,
  statSync,
  writeSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { getSystemErrorMap } from 'node:util';
import { messageOf } from 'mudlark/plugin-sdk';

const PRIVATE_FILE = 0o600;
const PRIVATE_FOLDER = 0o700;
const OPEN_TO_OTHERS = 0o077;

/** Without O_NONBLOCK, a pipe that nobody reads would hang the hub. */
const APPENDING =
  constants.O_WRONLY | constants.O_APPEND | constants.O_CREAT | constants.O_NONBLOCK;

/** What is still to be written to one file. */
export interface Backlog {
  readonly path: string;
  /** Goes first if the file is empty. */
  readonly header: string;
  lines: string[];
  /** What was left over when the disk last refused. */
  bytes: Buffer;
}

/**
 * Appends a backlog to its file, which only its owner can read. If that fails, the backlog keeps
 * exactly what was not written. No file stays open, so logs can be moved or deleted at any time.
 */
export function drain(backlog: Backlog): void {
  mkdirSync(dirname(backlog.path), { recursive: true, mode: PRIVATE_FOLDER });
  const file = openSync(backlog.path, APPENDING, PRIVATE_FILE);
  try {
    const stats = fstatSync(file);
    if (stats.isFile() && stats.mode & OPEN_TO_OTHERS) fchmodSync(file, PRIVATE_FILE);
    const needsHeader = stats.size === 0 && backlog.bytes.length === 0;
    const text = (needsHeader ? backlog.header : '') + backlog.lines.splice(0).join('');
    backlog.bytes = Buffer.concat([backlog.bytes, Buffer.from(text)]);
    while (backlog.bytes.length > 0) {
      backlog.bytes = backlog.bytes.subarray(writeSync(file, backlog.bytes));
    }
  } finally {
    closeSync(file);
  }
}

/** Whether a file's first line is that of the header, so that more of that format can follow. */
export function startsLike(path: string, header: string): boolean {
  const [signature] = header.split('\n');
  if (!signature || !statSync(path).isFile()) return true;
  const start = Buffer.alloc(signature.length);
  const file = openSync(path, 'r');
  try {
    readSync(file, start);
  } finally {
    closeSync(file);
  }
  return start.toString() === signature;
}

/** Why a file could not be used, in the system's own words: `no space left on device`. */
export function reasonOf(error: unknown): string {
  const { errno = 0 } = error as NodeJS.ErrnoException;
  return getSystemErrorMap().get(errno)?.[1] ?? messageOf(error);
}
