import { messageOf, UserError } from '../../plugin-sdk/index.js';
import type { ArchiveApi, ArchiveOptions, Call, Method, Reply } from './archive-api.js';
import type { ArchiveThread } from './archive-thread.js';

interface Waiter {
  resolve(result: never): void;
  reject(error: Error): void;
}

/** The hub's end of the archive. The thread starts with the first call. */
export class ArchiveClient {
  private thread: Promise<ArchiveThread> | undefined;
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
      this.waiters.push({ resolve, reject });
      this.send({ method, args }).catch((error: unknown) => this.crash(error));
    });
  }

  async close(): Promise<void> {
    if (this.thread) await this.call('close').catch(() => undefined);
    this.end('History is closed.');
    const thread = await this.thread?.catch(() => undefined);
    await thread?.stop();
  }

  private async send(call: Call): Promise<void> {
    const { port } = await (this.thread ??= this.start());
    port.ref();
    port.postMessage(call);
  }

  private async start(): Promise<ArchiveThread> {
    const { startArchiveThread } = await import('./archive-thread.js');
    const thread = await startArchiveThread(this.options);
    thread.port.on('error', (error: unknown) => this.crash(error));
    thread.port.on('message', (reply: Reply) => {
      this.receive(reply);
      // An idle archive does not keep a program from ending.
      if (this.waiters.length === 0) thread.port.unref();
    });
    return thread;
  }

  private receive(reply: Reply): void {
    if ('trouble' in reply) this.onTrouble(reply.trouble);
    else if ('error' in reply) this.waiters.shift()?.reject(new UserError(reply.error));
    else this.waiters.shift()?.resolve(reply.result as never);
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
