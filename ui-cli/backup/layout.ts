// A backup is a gzipped tar of the home, which any `tar` can unpack, with one file that marks it.
import { RUN_FOLDER } from '../detach/run-folder.js';

export const MARKER_FILE = 'mudlark-backup.json';
/** Rises if an older release could no longer restore it. */
export const FORMAT = 1;

/** A restore unpacks into a folder whose name starts so, and moves what it replaces into another. */
export const UNPACKING_PREFIX = '.restoring-';
export const REPLACED_PREFIX = 'before-restore-';

/** Whether an entry at the top of a home is part of what is backed up and restored. */
export function isUserData(name: string): boolean {
  const isOurs = name === RUN_FOLDER || name === MARKER_FILE;
  return !isOurs && !name.startsWith(UNPACKING_PREFIX) && !name.startsWith(REPLACED_PREFIX);
}
