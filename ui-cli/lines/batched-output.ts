import type { Frontend } from '../../core/index.js';
import type { Registration } from '../../plugin-sdk/index.js';
import type { Terminal } from '../terminal.js';

/** A batch is written early at this many characters, so that one busy turn does not pile up. */
const LARGEST_BATCH = 64 * 1024;

/** Gathers a turn's text into one write, and pauses the sockets while the reader is behind. */
export class BatchedOutput {
  private batch = '';
  private scheduled: NodeJS.Immediate | undefined;
  private hold: Registration | undefined;
  private isClosed = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly frontend: Frontend,
    /** Has the last word in each turn's batch. */
    private readonly beforeFlush?: () => void,
  ) {}

  write(text: string): void {
    if (this.isClosed) return;
    this.batch += text;
    if (this.batch.length >= LARGEST_BATCH) this.send();
    this.scheduled ??= setImmediate(() => this.flush());
  }

  flush(): void {
    this.beforeFlush?.();
    clearImmediate(this.scheduled);
    this.scheduled = undefined;
    this.send();
  }

  close(): void {
    this.isClosed = true;
    this.flush();
    this.release();
  }

  private send(): void {
    const { output, isAttached } = this.terminal;
    const text = this.batch;
    this.batch = '';
    if (text === '' || !output.writable) return;
    output.write(text);
    const mayHold = !isAttached && !this.isClosed && !this.frontend.hub.signal.aborted;
    if (!output.writableNeedDrain || !mayHold || this.hold) return;
    this.hold = this.frontend.hold();
    output.once('drain', () => this.release());
  }

  private release(): void {
    this.hold?.dispose();
    this.hold = undefined;
  }
}
