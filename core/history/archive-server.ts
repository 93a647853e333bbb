import type { MessagePort } from 'node:worker_threads';
import { messageOf } from '../../plugin-sdk/index.js';
import { Archive } from './archive.js';
import type { ArchiveOptions, Call, Reply } from './archive-api.js';

/** Faults that may pass, after which saving goes on. Any other shuts the file, to spare it. */
const PASSING_FAULT = /^SQLITE_(FULL|IOERR|BUSY)/;

/** Answers calls on a port, and indexes whenever none is waiting. */
export class ArchiveServer {
  private archive: Archive | undefined;
  /** Why the archive is shut. */
  private problem = 'History is closed.';
  private indexing: NodeJS.Immediate | undefined;

  constructor(
    private readonly port: MessagePort,
    private readonly options: ArchiveOptions,
  ) {
    try {
      this.archive = new Archive(options.path);
    } catch (error) {
      this.shut(error);
    }
    port.on('message', (call: Call) => this.answer(call));
  }

  private answer({ method, args }: Call): void {
    const { archive } = this;
    if (!archive) return this.reply({ error: this.problem });
    if (method === 'close') this.archive = undefined;
    try {
      this.reply({ result: Reflect.apply(archive[method], archive, args) });
      this.indexSoon();
    } catch (error) {
      this.reply({ error: this.fail(error) });
    }
  }

  private indexSoon(): void {
    this.indexing ??= setImmediate(() => {
      this.indexing = undefined;
      try {
        if (this.archive?.index.catchUp()) this.indexSoon();
      } catch (error) {
        this.fail(error);
      }
    });
  }

  private fail(error: unknown): string {
    if (!PASSING_FAULT.test(String((error as { code?: string }).code))) return this.shut(error);
    const trouble =
      `Cannot save history to ${this.options.path}: ${messageOf(error)}. Play goes on, and new ` +
      'text is saved again once the disk takes it.';
    this.reply({ trouble });
    return trouble;
  }

  private shut(error: unknown): string {
    this.archive?.close();
    this.archive = undefined;
    this.problem =
      `Cannot use ${this.options.path ?? 'the history'}: ${messageOf(error)}. The file is left as ` +
      'it is, and no history is kept in this run. Mend it, or move it away to start afresh.';
    this.reply({ trouble: this.problem });
    return this.problem;
  }

  private reply(reply: Reply): void {
    this.port.postMessage(reply);
  }
}
