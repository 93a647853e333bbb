import type { Frontend } from '../../core/index.js';
import { styled, toAnsi, type TextLike } from '../../plugin-sdk/index.js';
import { colorDepthOf } from '../capabilities.js';
import { BatchedOutput } from '../lines/batched-output.js';
import type { Terminal } from '../terminal.js';
import { DraftView, NO_DRAFT, type ShownDraft } from './draft-view.js';

/**
 * Writes lines one after another, and never goes back over one. The last may be left open, as a
 * prompt. What the user is typing stays after it all.
 */
export class Printer {
  /** Rises whenever text is printed, so that a caller can tell whether its own is still the last. */
  revision = 0;
  private openLine = '';
  private draft = NO_DRAFT;
  private readonly view: DraftView;
  private readonly output: BatchedOutput;
  private readonly ansi: Parameters<typeof toAnsi>[1];

  constructor(
    private readonly terminal: Terminal,
    frontend: Frontend,
  ) {
    this.view = new DraftView(terminal);
    this.output = new BatchedOutput(terminal, frontend, () => this.paintDraft());
    this.ansi = { depth: colorDepthOf(terminal), links: false };
  }

  get isMidLine(): boolean {
    return this.openLine !== '';
  }

  /** Prints a line of its own. */
  line(text: TextLike): void {
    this.endLine();
    this.finish(text);
  }

  /** Adds to the open line, and leaves it open. */
  append(text: TextLike): void {
    this.print(text, '');
    const { text: plain } = styled(text);
    this.openLine = (this.openLine + plain).slice((this.openLine + plain).lastIndexOf('\n') + 1);
  }

  /** Adds to the open line, and ends it. */
  finish(text: TextLike): void {
    this.print(text, '\n');
    this.openLine = '';
  }

  endLine(): void {
    if (this.isMidLine) this.finish('');
  }

  ringBell(): void {
    if (this.terminal.outputIsTty) this.output.write('\x07');
  }

  showDraft(draft: ShownDraft): void {
    this.draft = draft;
    this.output.write('');
  }

  /** The user has pressed Enter: what was typed stays where it is, and the line ends. */
  keepDraft(): void {
    this.draft = { text: this.draft.text, cursor: this.draft.text.length };
    this.paintDraft();
    this.output.write('\n');
    this.draft = NO_DRAFT;
    this.view.forget();
    this.openLine = '';
  }

  flush(): void {
    this.output.flush();
  }

  close(): void {
    this.draft = NO_DRAFT;
    this.paintDraft();
    this.endLine();
    this.output.close();
  }

  private print(text: TextLike, end: string): void {
    this.revision++;
    const erase = this.view.update(this.openLine, NO_DRAFT);
    this.output.write(erase + toAnsi(text, this.ansi) + end);
  }

  private paintDraft(): void {
    this.output.write(this.view.update(this.openLine, this.draft));
  }
}
