import type { Reporter, StyledText } from 'mudlark/plugin-sdk';
import type { Encoding } from './text/encodings.js';
import { LineReader } from './text/line-reader.js';
import { isQuestion, mayBePrompt } from './text/prompts.js';

export interface TextObserver {
  line(text: string): void;
  /** All that has come is shown, and this is the last of it. */
  waitingAt(text: string): void;
  overflow(): void;
}

const PROMPT = { kind: 'prompt' } as const;

/** Reports the server's text to its conversation: lines, prompts, and a preview of what is unfinished. */
export class TextStream {
  readonly reader: LineReader;

  private hasNews = false;
  /** The last line or prompt since the stream settled. */
  private lastText: string | undefined;
  private previewed: string | undefined;
  private isPreviewing = false;
  private wasAnswered = false;
  private marksPrompts = false;

  constructor(
    encoding: Encoding,
    private readonly reporter: Reporter,
    private readonly observer: TextObserver,
  ) {
    this.reader = new LineReader(encoding, {
      line: (text) => {
        this.note(text);
        reporter.message(text);
        observer.line(text.text);
      },
      prompt: (text) => {
        this.note(text);
        reporter.message(text, PROMPT);
      },
      overflow: () => observer.overflow(),
    });
  }

  write(bytes: Buffer): void {
    this.hasNews = true;
    this.reader.write(bytes);
  }

  /** The server has marked the end of a prompt. */
  endPrompt(): void {
    this.marksPrompts = true;
    this.reader.endPrompt();
  }

  /** Shows what is unfinished. Call it when all that has come has been written. */
  settle(): void {
    if (!this.hasNews) return;
    this.hasNews = false;
    this.showPreview(this.reader.preview());
    const text = this.previewed ?? this.lastText;
    if (text !== undefined) this.observer.waitingAt(text);
    this.lastText = undefined;
  }

  /**
   * Call before a line is sent. A server expects Enter to have ended its prompt's row, and goes on
   * without a line end. What may be half a line stays open, the more so if no person answered it.
   */
  answer(typed: boolean): void {
    const text = this.previewed;
    if (text === undefined || this.hasNews) return;
    if (!(typed ? mayBePrompt(text) : isQuestion(text) && !this.marksPrompts)) return;
    if (this.isPreviewing) this.wasAnswered = true;
    else this.reader.endPrompt();
  }

  private showPreview(text: StyledText | undefined): void {
    if (text?.text === this.previewed) return;
    this.previewed = text?.text;
    // A trigger may answer the preview before the hub has finished with it.
    this.isPreviewing = true;
    this.reporter.preview(text);
    this.isPreviewing = false;
    if (this.wasAnswered) this.reader.endPrompt();
    this.wasAnswered = false;
  }

  private note({ text }: StyledText): void {
    this.previewed = undefined;
    if (text !== '') this.lastText = text;
  }
}
