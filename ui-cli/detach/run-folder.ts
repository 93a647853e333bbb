import { chmodSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';

export const RUN_FOLDER = 'run';

/** The files of a hub that is running. They hold none of the user's data. */
export function runFiles(home: string): Record<'lock' | 'socket' | 'pid' | 'log', string> {
  const folder = join(home, RUN_FOLDER);
  return {
    lock: join(folder, 'hub.lock'),
    socket: join(folder, 'hub.sock'),
    pid: join(folder, 'hub.pid'),
    log: join(folder, 'serve.log'),
  };
}

/** Closed to others before anything is in it, so the socket is private from its first moment. */
export function makeRunFolder(home: string): void {
  const folder = join(home, RUN_FOLDER);
  mkdirSync(folder, { recursive: true, mode: 0o700 });
  chmodSync(folder, 0o700);
}
