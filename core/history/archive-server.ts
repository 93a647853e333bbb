import type { MessagePort } from 'node:worker_threads';
import { messageOf } from '../../plugin-sdk/index.js';
import { mayPass } from '../storage/database.js';
import { Archive } from './archive.js';
import type { ArchiveOptions, Call, Reply } from './archive-api.js';

/** Answers calls on a port, and indexes whenever none is waiting. */
export class ArchiveServer {
  /** Opened by the first call that can. */
  private archive: Archive | undefined;
  /** Why the archive is shut for good, if it is. */
  private problem: string | undefined;
  private indexing: NodeJS.Immediate | undefined;
  private isBehind = false;

  constructor(
    private readonly port: MessagePort,
    private readonly options: ArchiveOptions,
  ) {
    port.on('message', (call: Call) => this.answer(call));
  }

  private answer({ method, args }: Call): void {
    if (this.problem) return this.reply({ error: this.problem });
    try {
      const archive = (this.archive ??= new Archive(this.options.path));
      if (method === 'close') this.problem = 'History is closed.';
      const result: unknown = Reflect.apply(archive[method], archive, args);
      if (method === 'write') this.setBehind(archive.index.isBehind());
      this.reply({ result });
      this.indexSoon();
    } catch (error) {
      this.reply({ error: this.fail(error) });
    }
  }

  private indexSoon(): void {
    this.indexing ??= setImmediate(() => {
      this.indexing = undefined;
      const index = this.problem ? undefined : this.archive?.index;
      try {
        if (index?.catchUp()) this.indexSoon();
        if (this.isBehind) this.setBehind(index?.isBehind() ?? false);
      } catch (error) {
        this.fail(error);
      }
    });
  }

  private setBehind(isBehind: boolean): void {
    if (isBehind !== this.isBehind) this.reply({ isBehind });
    this.isBehind = isBehind;
  }

  /** After a fault that may pass, saving goes on. Any other shuts the file, to spare it. */
  private fail(error: unknown): string {
    // Play must not wait for an index that cannot be written.
    this.setBehind(false);
    const trouble = mayPass(error)
      ? `Cannot save history to ${this.options.path}: ${messageOf(error)}. Play goes on, and new ` +
        'text is saved again once the disk takes it.'
      : this.shut(error);
    this.reply({ trouble });
    return trouble;
  }

  private shut(error: unknown): string {
    this.archive?.close();
    this.problem =
      `Cannot use ${this.options.path ?? 'the history'}: ${messageOf(error)}. The file is left as ` +
      'it is, and no history is kept in this run. Mend it, or move it away to start afresh.';
    return this.problem;
  }

  private reply(reply: Reply): void {
    this.port.postMessage(reply);
  }
}
