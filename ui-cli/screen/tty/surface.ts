import type { Registration } from '../../../plugin-sdk/index.js';
import type { ColorDepth } from '../../../plugin-sdk/text/sgr-writer.js';
import type { Terminal } from '../../terminal.js';
import type { Canvas } from '../drawing/canvas.js';
import { Display } from './display.js';
import type { InputEvent } from './input-decoder.js';
import { readInput } from './keyboard.js';
import { ENTER_SCREEN, inputModes, LEAVE_SCREEN } from './modes.js';

/** The terminal for as long as the full screen has it. */
export class Surface {
  private held: { display: Display; input: Registration; modes: string } | undefined;
  private isDisposed = false;

  constructor(
    private readonly terminal: Terminal,
    private readonly depth: ColorDepth,
    private readonly onInput: (event: InputEvent) => void,
  ) {}

  take(): void {
    const { terminal } = this;
    if (this.isDisposed) return;
    terminal.setRestoreSequence(LEAVE_SCREEN);
    terminal.setRawMode(true);
    terminal.output.write(ENTER_SCREEN);
    const input = readInput(terminal.input, this.onInput);
    this.held = { display: this.newDisplay(), input, modes: '' };
  }

  /** Has the next frame written whole, whatever the terminal is thought to show. */
  refresh(): void {
    if (this.held) this.held = { ...this.held, display: this.newDisplay(), modes: '' };
  }

  show(canvas: Canvas, wanted: Parameters<typeof inputModes>[0]): void {
    if (!this.held) return;
    const modes = inputModes(wanted);
    this.write((modes === this.held.modes ? '' : modes) + this.held.display.update(canvas));
    this.held.modes = modes;
  }

  write(bytes: string): void {
    if (this.held && bytes !== '') this.terminal.output.write(bytes);
  }

  /** Gives the terminal back while a shell or an editor has it. It is lent to one at a time. */
  async lend<Result>(borrow: () => Promise<Result>): Promise<Result | undefined> {
    if (!this.held) return undefined;
    this.release();
    try {
      return await borrow();
    } finally {
      this.take();
    }
  }

  dispose(): void {
    this.isDisposed = true;
    this.release();
  }

  private newDisplay(): Display {
    // The Linux console prints the text of an OSC that it does not know.
    return new Display(this.depth, this.terminal.env.TERM !== 'linux');
  }

  private release(): void {
    if (!this.held) return;
    this.held.input.dispose();
    this.write(LEAVE_SCREEN);
    this.held = undefined;
    this.terminal.setRawMode(false);
    this.terminal.setRestoreSequence('');
  }
}
