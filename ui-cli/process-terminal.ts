import type { Readable, Writable } from 'node:stream';
import type { Registration, Size } from '../plugin-sdk/index.js';
import type { Terminal } from './terminal.js';

const DEFAULT_SIZE: Size = { columns: 80, rows: 24 };

/** The process's own standard input and output. However the process ends, it leaves them usable. */
export class ProcessTerminal implements Terminal {
  readonly input: Readable = process.stdin;
  readonly output: Writable = process.stdout;
  readonly inputIsTty = process.stdin.isTTY === true;
  readonly outputIsTty = process.stdout.isTTY === true;
  readonly env = process.env;
  private restoreSequence = '';

  constructor() {
    // A terminal that has hung up fails every read. That ends the input, and SIGHUP the program.
    process.stdin.on('error', () => {});
    process.once('exit', () => this.restore());
  }

  get size(): Size {
    return {
      columns: process.stdout.columns || DEFAULT_SIZE.columns,
      rows: process.stdout.rows || DEFAULT_SIZE.rows,
    };
  }

  onResize(handler: () => void): Registration {
    process.stdout.on('resize', handler);
    return { dispose: () => void process.stdout.off('resize', handler) };
  }

  setRawMode(raw: boolean): void {
    if (this.inputIsTty) process.stdin.setRawMode(raw);
  }

  setRestoreSequence(sequence: string): void {
    this.restoreSequence = sequence;
  }

  /** Undoes whatever a frontend has left switched on. */
  restore(): void {
    if (this.restoreSequence) this.output.write(this.restoreSequence);
    this.restoreSequence = '';
    this.setRawMode(false);
  }

  async suspend(): Promise<void> {
    if (process.platform === 'win32') return;
    // To the whole process group, as the terminal would: `npm start` must stop too. The call
    // returns once the process is continued, or at once if there is no shell to stop for.
    await this.lend(async () => void process.kill(0, 'SIGTSTP'));
  }

  async edit(text: string): Promise<string | undefined> {
    const { editInEditor } = await import('./external-editor.js');
    return this.lend(() => editInEditor(text));
  }

  private async lend<T>(use: () => Promise<T>): Promise<T> {
    const wasRaw = process.stdin.isRaw;
    const wasFlowing = this.input.readableFlowing;
    this.input.pause();
    this.setRawMode(false);
    try {
      return await use();
    } finally {
      this.setRawMode(wasRaw);
      if (wasFlowing) this.input.resume();
      // A resize meanwhile was told only to whoever had the terminal.
      if (process.platform !== 'win32') process.kill(process.pid, 'SIGWINCH');
    }
  }
}
