import type { Readable, Writable } from 'node:stream';
import type { Size } from '../plugin-sdk/index.js';
import type { Terminal } from './terminal.js';
import { TerminalEvents } from './terminal-events.js';

const DEFAULT_SIZE: Size = { columns: 80, rows: 24 };

/** The process's own standard input and output. However the process ends, it leaves them usable. */
export class ProcessTerminal extends TerminalEvents implements Terminal {
  readonly input: Readable = process.stdin;
  readonly output: Writable = process.stdout;
  readonly inputIsTty = process.stdin.isTTY === true;
  readonly outputIsTty = process.stdout.isTTY === true;
  readonly env = process.env;
  private restoreSequence = '';

  private readonly askToSuspend = (): void => void this.events.emit('suspend-asked');

  constructor() {
    super();
    // A terminal that has hung up fails every read. That ends the input, and SIGHUP the program.
    process.stdin.on('error', () => {});
    // The stream's own event misses a terminal that has shrunk and grown back, losing its text.
    process.on('SIGWINCH', () => this.events.emit('resized'));
    process.on('SIGCONT', () => this.takeBack());
    process.once('exit', () => this.restore());
  }

  get size(): Size {
    return {
      columns: process.stdout.columns || DEFAULT_SIZE.columns,
      rows: process.stdout.rows || DEFAULT_SIZE.rows,
    };
  }

  setRawMode(raw: boolean): void {
    if (!this.inputIsTty) return;
    // Without a listener the signal stops the process at once, as it should out of raw mode.
    if (!raw) process.off('SIGTSTP', this.askToSuspend);
    else if (!process.stdin.isRaw) process.on('SIGTSTP', this.askToSuspend);
    process.stdin.setRawMode(raw);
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

  /** SIGSTOP cannot be caught, so a shell may have had the terminal and changed its modes. */
  private takeBack(): void {
    if (!process.stdin.isRaw) return;
    // libuv skips a change to the mode that it set last.
    this.setRawMode(false);
    this.setRawMode(true);
    this.events.emit('resized');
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
