import { existsSync } from 'node:fs';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import type { ArchiveOptions } from './archive-api.js';

/** Left to itself, V8 lets the worker's garbage grow to several times what it ever holds. */
const WORKER_HEAP = { maxYoungGenerationSizeMb: 3, maxOldGenerationSizeMb: 512 };

export interface ArchiveThread {
  readonly port: Worker | MessagePort;
  stop(): unknown;
}

export async function startArchiveThread(options: ArchiveOptions): Promise<ArchiveThread> {
  const script = new URL('./history.worker.js', import.meta.url);
  if (!existsSync(script)) return serveHere(options);
  // The program's own flags, such as --input-type, may not suit a worker.
  const worker = new Worker(script, {
    workerData: options,
    resourceLimits: WORKER_HEAP,
    execArgv: [],
  });
  return { port: worker, stop: () => worker.terminate() };
}

/** Run from source, or inside another program's bundle, there is no script to start a thread on. */
async function serveHere(options: ArchiveOptions): Promise<ArchiveThread> {
  const { ArchiveServer } = await import('./archive-server.js');
  const { port1, port2 } = new MessageChannel();
  new ArchiveServer(port2, options);
  port2.unref();
  return { port: port1, stop: () => port1.close() };
}
