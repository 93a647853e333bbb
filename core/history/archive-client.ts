import { messageOf, UserError } from '../../plugin-sdk/index.js';
import type { ArchiveApi, ArchiveOptions, Call, Method, News, Reply } from './archive-api.js';
import type { ArchiveThread } from './archive-thread.js';

interface Waiter {
  resolve(result: never): void;
  reject(error: Error): void;
}

/** The hub's end of the archive. The thread starts with the first call. */
export class ArchiveClient {
  private thread: Promise<ArchiveThread> | undefined;
  private readonly waiters: Waiter[] = [];
  private isBehind = false;
  private endedBy: UserError | undefined;

  constructor(
    private readonly options: ArchiveOptions,
    private readonly onNews: (news: News) => void,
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
      if (this.waiters.length === 0 && !this.isBehind) thread.port.unref();
    });
    return thread;
  }

  private receive(reply: Reply): void {
    if ('isBehind' in reply) this.isBehind = reply.isBehind;
    if ('error' in reply) this.waiters.shift()?.reject(new UserError(reply.error));
    else if ('result' in reply) this.waiters.shift()?.resolve(reply.result as never);
    else this.onNews(reply);
  }

  private crash(error: unknown): void {
    const problem = `History has stopped: ${messageOf(error)}. Restart Mudlark to resume it.`;
    this.end(problem);
    this.onNews({ trouble: problem });
  }

  private end(reason: string): void {
    this.endedBy ??= new UserError(reason);
    this.onNews({ isBehind: false });
    for (const waiter of this.waiters.splice(0)) waiter.reject(this.endedBy);
  }
}
