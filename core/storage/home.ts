import { homedir } from 'node:os';
import { join } from 'node:path';
import { expandPath } from '../../plugin-sdk/index.js';

/** Where the data lives: the folder chosen, else `MUDLARK_HOME`, else the platform's usual place. */
export function findHome(chosen?: string, env = process.env): string {
  const named = chosen || env.MUDLARK_HOME;
  if (named) return expandPath(named);
  switch (process.platform) {
    case 'darwin':
      return join(homedir(), 'Library', 'Application Support', 'mudlark');
    case 'win32':
      return join(env.APPDATA || homedir(), 'mudlark');
    default:
      return join(env.XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'mudlark');
  }
}
