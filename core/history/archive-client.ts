import { existsSync } from 'node:fs';
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { messageOf, UserError } from '../../plugin-sdk/index.js';
import type { ArchiveApi, ArchiveOptions, Call, Method, Reply } from './archive-api.js';

/** Left to itself, V8 lets the worker's garbage grow to several times what it ever holds. */
const WORKER_HEAP = { maxYoungGenerationSizeMb: 3, maxOldGenerationSizeMb: 512 };

interface Waiter {
  resolve(result: never): void;
  reject(error: Error): void;
}

/** The hub's end of the archive. The thread starts with the first call. */
export class ArchiveClient {
  private channel: Worker | MessagePort | undefined;
  private readonly waiters: Waiter[] = [];
  private endedBy: UserError | undefined;

  constructor(
    private readonly options: ArchiveOptions,
    private readonly onTrouble: (problem: string) => void,
  ) {}

  /** Calls run in the order in which they are made. */
  call<Name extends Method>(
    method: Name,
    ...args: Parameters<ArchiveApi[Name]>
  ): Promise<ReturnType<ArchiveApi[Name]>> {
    return new Promise((resolve, reject) => {
      if (this.endedBy) throw this.endedBy;
      this.channel ??= this.connect();
      this.channel.postMessage({ method, args } satisfies Call);
      this.channel.ref();
      this.waiters.push({ resolve, reject });
    });
  }

  async close(): Promise<void> {
    const { channel } = this;
    if (channel) await this.call('close').catch(() => undefined);
    this.end('History is closed.');
    await (channel instanceof Worker ? channel.terminate() : channel?.close());
  }

  private connect(): Worker | MessagePort {
    const script = new URL('./history.worker.js', import.meta.url);
    const channel = existsSync(script) ? this.startWorker(script) : this.serveHere();
    channel.on('message', (reply: Reply) => this.receive(reply));
    return channel;
  }

  private startWorker(script: URL): Worker {
    const options = { workerData: this.options, resourceLimits: WORKER_HEAP, execArgv: [] };
    return new Worker(script, options).on('error', (error) => this.crash(error));
  }

  /** Run from source, or inside another program's bundle, there is no script to start a thread on. */
  private serveHere(): MessagePort {
    const { port1, port2 } = new MessageChannel();
    import('./archive-server.js')
      .then(({ ArchiveServer }) => {
        new ArchiveServer(port2, this.options);
        port2.unref();
      })
      .catch((error: unknown) => this.crash(error));
    return port1;
  }

  private receive(reply: Reply): void {
    if ('trouble' in reply) return this.onTrouble(reply.trouble);
    const waiter = this.waiters.shift();
    // An idle archive does not keep a program from ending.
    if (this.waiters.length === 0) this.channel?.unref();
    if ('error' in reply) waiter?.reject(new UserError(reply.error));
    else waiter?.resolve(reply.result as never);
  }

  private crash(error: unknown): void {
    const problem = `History has stopped: ${messageOf(error)}. Restart Mudlark to resume it.`;
    this.end(problem);
    this.onTrouble(problem);
  }

  private end(reason: string): void {
    this.endedBy ??= new UserError(reason);
    for (const waiter of this.waiters.splice(0)) waiter.reject(this.endedBy);
  }
}
