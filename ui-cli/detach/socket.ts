import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { runFiles } from './run-folder.js';

/** `sun_path` holds 104 bytes on macOS and 108 on Linux, and a longer path is silently cut. */
const LONGEST_SOCKET_PATH = 103;
const NOBODY_LISTENS = ['ENOENT', 'ECONNREFUSED', 'ECONNRESET', 'ENOTDIR', 'ENOTSOCK'];

/** Listens on the home's socket. The caller holds the lock, so a socket found there is stale. */
export async function listenOn(home: string, accept: (socket: Socket) => void): Promise<Server> {
  const path = runFiles(home).socket;
  rmSync(path, { force: true });
  const server = createServer(accept);
  await withShortPath(path, (short) => once(server.listen(short), 'listening'));
  chmodSync(path, 0o600);
  return server;
}

/** A connection to the home's hub, or nothing if none listens. */
export async function dialHub(home: string): Promise<Socket | undefined> {
  try {
    return await withShortPath(runFiles(home).socket, async (short) => {
      const socket = connect(short);
      await once(socket, 'connect');
      return socket;
    });
  } catch (error) {
    if (NOBODY_LISTENS.includes((error as NodeJS.ErrnoException).code ?? '')) return undefined;
    throw error;
  }
}

/** Reaches a socket in a deep folder through a link in a private, temporary one. */
async function withShortPath<T>(path: string, use: (path: string) => Promise<T>): Promise<T> {
  if (fits(path)) return use(path);
  const base = fits(join(tmpdir(), 'mudlark-XXXXXX', 'run', basename(path))) ? tmpdir() : '/tmp';
  const folder = mkdtempSync(join(base, 'mudlark-'));
  try {
    symlinkSync(dirname(path), join(folder, 'run'));
    return await use(join(folder, 'run', basename(path)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function fits(path: string): boolean {
  return Buffer.byteLength(path) <= LONGEST_SOCKET_PATH;
}
