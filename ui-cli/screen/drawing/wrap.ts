import {
  joinText,
  sliceText,
  styled,
  type StyledText,
  type TextLike,
} from '../../../plugin-sdk/index.js';
import { glyphEnd, glyphWidth } from './glyphs.js';

const TAB_STOP = 8;

/** The part of a text that stands in one row, in UTF-16 offsets. */
export interface Stretch {
  readonly start: number;
  readonly end: number;
}

export function tabWidth(column: number): number {
  return TAB_STOP - (column % TAB_STOP);
}

/**
 * Breaks a stretch of text into rows, between words where it can. The first row has `firstWidth`
 * cells and the others `width`. Every row takes at least one glyph, however narrow it is.
 */
export function wrap(text: string, within: Stretch, firstWidth: number, width: number): Stretch[] {
  const rows: Stretch[] = [];
  let start = within.start;
  do {
    const room = rows.length === 0 ? firstWidth : width;
    const { end, next } = breakRow(text, start, within.end, room);
    rows.push({ start, end });
    start = next;
  } while (start < within.end);
  return rows;
}

/** A short text as rows. Those after the first start with `indent` spaces. */
export function wrapText(source: TextLike, width: number, indent = 0): StyledText[] {
  const whole = styled(source);
  const rows = wrap(whole.text, { start: 0, end: whole.text.length }, width, width - indent);
  return rows.map(({ start, end }, index) => {
    const row = sliceText(whole, start, end);
    return index === 0 ? row : joinText([' '.repeat(indent), row]);
  });
}

function breakRow(
  text: string,
  start: number,
  limit: number,
  width: number,
): { end: number; next: number } {
  let column = 0;
  let lastBreak = start;
  let hasWord = false;
  for (let index = start; index < limit;) {
    if (text[index] === '\n') return { end: index, next: index + 1 };
    const after = glyphEnd(text, index);
    const glyph = text.slice(index, after);
    const isSpace = glyph === ' ' || glyph === '\t';
    const cells = glyph === '\t' ? tabWidth(column) : glyphWidth(glyph);
    // Chinese and Japanese have no spaces, and break before any character.
    if (hasWord && (isSpace || cells === 2)) lastBreak = index;
    column += cells;
    if (column > width && index > start) {
      const end = lastBreak > start ? lastBreak : index;
      return { end, next: afterSpaces(text, end, limit) };
    }
    hasWord ||= !isSpace;
    index = after;
  }
  return { end: limit, next: limit };
}

function afterSpaces(text: string, from: number, limit: number): number {
  let index = from;
  while (index < limit && (text[index] === ' ' || text[index] === '\t')) index++;
  return index < limit && text[index] === '\n' ? index + 1 : index;
}
