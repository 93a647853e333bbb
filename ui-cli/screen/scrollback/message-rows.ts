import { type Message, sliceText, styled, type StyledText } from '../../../plugin-sdk/index.js';
import { glyphStart, widthOf } from '../drawing/glyphs.js';
import { wrap } from '../drawing/wrap.js';
import { bodyOf, type Format, marginsOf, withAnswer } from './message-style.js';

/** A longer message is wrapped in pieces of about this length, and only the pieces on show. */
const PIECE_LENGTH = 8192;
const LONGEST_WORD = 200;
const NO_MARGIN = styled('');

export interface MessageRow {
  /** Where in the message the row starts. */
  readonly offset: number;
  readonly margin: StyledText;
  readonly body: StyledText;
}

export function pieceAt(message: Message, offset: number): number {
  const last = Math.floor(Math.max(0, message.text.length - 1) / PIECE_LENGTH);
  return Math.min(last, Math.floor(offset / PIECE_LENGTH));
}

/** Wraps messages in one format, and remembers the rows for as long as the message lives. */
export class MessageRows {
  private readonly wrapped = new WeakMap<Message, MessageRow[][]>();
  private readonly answers = new WeakMap<Message, Message>();

  constructor(readonly format: Format) {}

  /** None past the message's last piece. */
  of(message: Message, piece: number): readonly MessageRow[] {
    const pieces = this.wrapped.get(message) ?? [];
    this.wrapped.set(message, pieces);
    return (pieces[piece] ??= this.wrapPiece(message, piece));
  }

  /** A prompt with the command that followed it, as one message. */
  answered(prompt: Message, echo: Message): Message {
    const joined = this.answers.get(echo) ?? withAnswer(prompt, echo, this.format.theme);
    this.answers.set(echo, joined);
    return joined;
  }

  private wrapPiece(message: Message, piece: number): MessageRow[] {
    const { width, theme } = this.format;
    const from = pieceStart(message.text, piece);
    const to = pieceStart(message.text, piece + 1);
    if (piece > 0 && from === to) return [];

    const body = bodyOf(sliceText(message, from, to), message.kind, theme);
    const [opening, later] = marginsOf(message, this.format).map((margin) =>
      widthOf(margin.text, width) < width * 0.75 ? margin : NO_MARGIN,
    ) as [StyledText, StyledText];
    const first = piece === 0 ? opening : later;
    const whole = { start: 0, end: body.text.length };
    const rows = wrap(body.text, whole, width - widthOf(first.text), width - widthOf(later.text));
    return rows.map(({ start, end }, index) => ({
      offset: from + start,
      margin: index === 0 ? first : later,
      body: sliceText(body, start, end),
    }));
  }
}

/** Just after a space or line end if there is one near, and never before its nominal start. */
function pieceStart(text: string, piece: number): number {
  const nominal = piece * PIECE_LENGTH;
  if (piece === 0 || nominal >= text.length) return Math.min(nominal, text.length);
  const near = text.slice(nominal, nominal + LONGEST_WORD);
  const gap = near.includes('\n') ? near.indexOf('\n') : near.indexOf(' ');
  return gap === -1 ? glyphStart(text, nominal + near.length) : nominal + gap + 1;
}
