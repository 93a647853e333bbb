import { Pens, type Pen } from './pens.js';
import { safeUrl } from './safe-url.js';
import { NO_SPANS, type StyledText } from './styled-text.js';
import { TextBuilder } from './text-builder.js';

const BELL = 0x07;
const BACKSPACE = 0x08;
const TAB = 0x09;
const LINE_FEED = 0x0a;
const CANCEL = 0x18;
const ESCAPE = 0x1b;
const STRING_TERMINATOR = 0x9c;

/** Longer sequences are skipped unread, so no more than this is ever held. */
const MAX_SEQUENCE_LENGTH = 4096;

/** After ESC these begin a control string: DCS, SOS, OSC, PM and APC (ECMA-48, 5.6). */
const STRING_OPENERS = 'PX]^_';

const SGR_PARAMETERS = /^[\d;:]*$/;
const HYPERLINK = /^\x1b]8;[^;]*;([^\x07\x9c]*)/;

/**
 * Reads a stream of terminal output. Colours, attributes and web links (OSC 8) become spans,
 * a backspace erases within its chunk, and all other controls but tab and line feed are dropped.
 */
export class AnsiDecoder {
  private readonly pens = new Pens();
  private pen: Pen = this.pens.of({});
  private unfinished = '';

  /** The text of the next chunk. The style in force and a cut sequence carry over to the next. */
  write(chunk: string): StyledText {
    const source = this.unfinished + chunk;
    this.unfinished = '';
    let at = nextControl(source, 0);
    if (at === source.length && !this.pen.style) return { text: source, spans: NO_SPANS };

    const builder = new TextBuilder();
    let from = 0;
    for (;;) {
      if (from < at) builder.add(source.slice(from, at), this.pen.style);
      if (at === source.length) return builder.finish();
      from = this.readControl(source, at, builder);
      at = nextControl(source, from);
    }
  }

  /** Does what a line feed would: gives up an unfinished sequence, and closes an open link. */
  endLine(): void {
    this.unfinished = '';
    if (this.pen.style?.link) this.setLink(undefined);
  }

  /** A decoder in the same state, with which to look ahead. */
  clone(): AnsiDecoder {
    return Object.assign(new AnsiDecoder(), this);
  }

  /** Returns where the text goes on. */
  private readControl(source: string, start: number, builder: TextBuilder): number {
    const code = source.charCodeAt(start);
    if (code === ESCAPE) return this.readSequence(source, start);
    if (code === LINE_FEED) this.endLine();
    if (code === LINE_FEED || code === BACKSPACE) builder.add(source.charAt(start), this.pen.style);
    return start + 1;
  }

  private readSequence(source: string, start: number): number {
    const end = sequenceEnd(source, start);
    if (end === undefined) {
      this.unfinished = source.slice(start, start + MAX_SEQUENCE_LENGTH + 1);
      return source.length;
    }
    if (end - start > MAX_SEQUENCE_LENGTH) return end;

    const opener = source[start + 1];
    if (opener === '[' && source[end - 1] === 'm') {
      this.readSgr(source.slice(start + 2, end - 1));
    } else if (opener === ']') {
      const address = HYPERLINK.exec(source.slice(start, end))?.[1];
      if (address !== undefined) this.setLink(safeUrl(address));
    }
    return end;
  }

  private readSgr(parameters: string): void {
    const known = this.pen.after.get(parameters);
    if (known) this.pen = known;
    else if (SGR_PARAMETERS.test(parameters)) this.pen = this.pens.learn(this.pen, parameters);
  }

  private setLink(url: string | undefined): void {
    this.pen = this.pens.of({ ...this.pen.style, link: url ? { url } : undefined });
  }
}

/** Reads text with ANSI colours in it, as `AnsiDecoder` does. */
export function fromAnsi(text: string): StyledText {
  return new AnsiDecoder().write(text);
}

/** The position of the next C0 or C1 control other than tab, or else the end. */
function nextControl(source: string, from: number): number {
  let at = from;
  for (; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code < 0x20 ? code !== TAB : code >= 0x7f && code <= 0x9f) break;
  }
  return at;
}

/** Where the sequence at `start` ends, if it does. A character that cannot belong to it cuts it short. */
function sequenceEnd(source: string, start: number): number | undefined {
  const opener = source[start + 1];
  if (opener === undefined) return undefined;
  if (opener === '[') return endAtFinalByte(source, start + 2, 0x40);
  if (STRING_OPENERS.includes(opener)) return stringEnd(source, start + 2);
  return endAtFinalByte(source, start + 1, 0x30);
}

function endAtFinalByte(source: string, from: number, lowestFinal: number): number | undefined {
  for (let at = from; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code < 0x20 || code > 0x7e) return at;
    if (code >= lowestFinal) return at + 1;
  }
  return undefined;
}

/** The terminator `ESC \` is left to be read, and dropped, as a sequence of its own. */
function stringEnd(source: string, from: number): number | undefined {
  for (let at = from; at < source.length; at++) {
    const code = source.charCodeAt(at);
    if (code === BELL || code === STRING_TERMINATOR) return at + 1;
    if (code === ESCAPE || code === LINE_FEED || code === CANCEL) return at;
  }
  return undefined;
}
