import { homedir } from 'node:os';
import { resolve } from 'node:path';

/** A full path from one as people type it: it may start with `~`, or be relative to `base`. */
export function expandPath(path: string, base = '.'): string {
  return resolve(base, path.replace(/^~(?=$|[/\\])/, homedir));
}
