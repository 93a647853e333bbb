import { AnsiDecoder, type StyledText } from 'mudlark/plugin-sdk';
import type { MxpReader } from '../mxp/reader.js';
import { ByteBuffer } from '../wire/byte-buffer.js';
import type { Encoding } from './encodings.js';

export const MAX_LINE_BYTES = 1024 * 1024;

/** An unfinished line is decoded afresh for each preview, so only this much of it is shown. */
const MAX_PREVIEW_BYTES = 8 * 1024;

/** Text may keep a line of this length in memory, or one of up to so many times its own. */
const SHORT_SOURCE = 4096;
const MAX_WASTE = 8;

const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

export interface LineEvents {
  line(text: StyledText): void;
  prompt(text: StyledText): void;
  /** A line has passed the limit. Its start is delivered, and the rest dropped. */
  overflow(): void;
}

/**
 * Turns bytes into styled lines and prompts. Nothing is decoded for good before its line has ended,
 * so no cut between packets can split a character, an escape sequence or a tag.
 */
export class LineReader {
  /** Set while the text holds MXP. */
  markup: MxpReader | undefined;

  private readonly ansi = new AnsiDecoder();
  private readonly unfinished = new ByteBuffer();
  private previewed: { length: number; text: StyledText | undefined } | undefined;
  private isOverlong = false;
  private followsPrompt = false;

  constructor(
    public encoding: Encoding,
    private readonly events: LineEvents,
  ) {}

  write(bytes: Buffer): void {
    let start = 0;
    for (let end; (end = bytes.indexOf(LINE_FEED, start)) >= 0; start = end + 1) {
      if (this.unfinished.length > 0 || this.isOverlong || end - start > MAX_LINE_BYTES) {
        this.hold(bytes.subarray(start, end));
        this.finishHeld('line');
      } else {
        // Each line is a string of its own: a slice would keep the whole chunk in memory.
        const textEnd = bytes[end - 1] === CARRIAGE_RETURN ? end - 1 : end;
        this.deliver(this.encoding.decode(bytes, start, textEnd), 'line');
      }
    }
    this.hold(bytes.subarray(start));
  }

  /** Takes the unfinished line for a prompt. */
  endPrompt(): void {
    this.finishHeld('prompt');
  }

  /** The unfinished line as it stands, if there is anything to see in it. */
  preview(): StyledText | undefined {
    if (this.unfinished.length === 0) return undefined;
    const bytes = this.unfinished.peek().subarray(0, MAX_PREVIEW_BYTES);
    if (this.previewed?.length === bytes.length) return this.previewed.text;
    const source = this.encoding.decodeUnfinished(bytes);
    const ansi = this.ansi.clone();
    const text = this.markup ? this.markup.preview(source, ansi) : ansi.write(source);
    this.previewed = { length: bytes.length, text: text.text ? text : undefined };
    return this.previewed.text;
  }

  private hold(bytes: Buffer): void {
    if (this.isOverlong) return;
    const room = MAX_LINE_BYTES - this.unfinished.length;
    this.unfinished.append(bytes.subarray(0, room));
    if (bytes.length <= room) return;
    // The CR of a line that just fits is no part of it.
    if (bytes.subarray(room).every((byte) => byte === CARRIAGE_RETURN)) return;
    this.deliver(this.encoding.decodeUnfinished(this.unfinished.take()), 'line');
    this.isOverlong = true;
    this.events.overflow();
  }

  private finishHeld(kind: 'line' | 'prompt'): void {
    if (this.isOverlong) this.isOverlong = false;
    else this.deliver(this.encoding.decode(this.unfinished.take()), kind);
  }

  private deliver(source: string, kind: 'line' | 'prompt'): void {
    this.previewed = undefined;
    if (!this.markup?.concerns(source)) {
      const text = this.ansi.write(source);
      this.ansi.endLine();
      this.emit(cutLoose(text, source), kind);
      return;
    }
    const lines = this.markup.read(source, this.ansi);
    this.ansi.endLine();
    for (const [index, text] of lines.entries()) {
      this.emit(cutLoose(text, source), index === lines.length - 1 ? kind : 'line');
    }
  }

  private emit(text: StyledText, kind: 'line' | 'prompt'): void {
    const isEmpty = text.text === '';
    if (kind === 'prompt') {
      if (isEmpty) return;
      this.followsPrompt = true;
      this.events.prompt(text);
      return;
    }
    // A line end right after a prompt ends the prompt's own row, and is no empty line.
    const endsPromptRow = this.followsPrompt && isEmpty;
    this.followsPrompt = false;
    if (!endsPromptRow) this.events.line(text);
  }
}

/** A slice keeps its whole source in memory, where the scrollback's limit does not count it. */
function cutLoose(text: StyledText, source: string): StyledText {
  const isWasteful = source.length > Math.max(SHORT_SOURCE, MAX_WASTE * text.text.length);
  return isWasteful ? structuredClone(text) : text;
}
