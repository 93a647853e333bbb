import { writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { Server, Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import type { RunningHub } from '../../core/index.js';
import type { Registration } from '../../plugin-sdk/index.js';
import { runFiles } from './run-folder.js';
import { listenOn } from './socket.js';

/** How long a closed hub waits for attached terminals to take their last output. */
const FAREWELL_MS = 2000;

/** The process's side of a home that it has locked: lets other terminals in, and cleans up after. */
export class Host {
  private server: Server | undefined;
  private readonly visits = new Set<Promise<void>>();

  constructor(
    private readonly home: string,
    private readonly lock: Registration,
  ) {
    try {
      writeFileSync(runFiles(home).pid, `${process.pid}\n`, { mode: 0o600 });
    } catch {
      // It only makes messages clearer, so a full disk is no reason to stop.
    }
  }

  async listen(hub: RunningHub): Promise<void> {
    this.server = await listenOn(this.home, (socket) => void this.accept(hub, socket));
  }

  /** Call it once the hub has closed. */
  async close(): Promise<void> {
    this.server?.close();
    const { socket, pid } = runFiles(this.home);
    await Promise.allSettled([socket, pid].map((file) => rm(file)));
    this.lock.dispose();
    if (this.visits.size > 0) await Promise.race([Promise.all(this.visits), delay(FAREWELL_MS)]);
  }

  private async accept(hub: RunningHub, socket: Socket): Promise<void> {
    socket.on('error', () => {});
    // Most runs never have a guest, so they do not load the code for one.
    const visit = import('./reception.js')
      .then(({ receive }) => receive(hub, socket))
      .catch(() => void socket.destroy());
    this.visits.add(visit);
    await visit;
    this.visits.delete(visit);
  }
}
