import { takesEscapes } from '../capabilities.js';
import { glyphEnd, widthOf } from '../screen/drawing/glyphs.js';
import type { Terminal } from '../terminal.js';

/** What is being typed, as it is to be seen. */
export interface ShownDraft {
  readonly text: string;
  readonly cursor: number;
}

export const NO_DRAFT: ShownDraft = { text: '', cursor: 0 };

interface Position {
  readonly row: number;
  readonly column: number;
}

const ERASE_BELOW = '\x1b[J';
const TAB_STOP = 8;

/**
 * Works out the fewest bytes that turn the draft on the screen into another. It never touches the
 * prompt or unchanged text, so a screen reader hears only what has changed.
 */
export class DraftView {
  private shown = NO_DRAFT;

  constructor(private readonly terminal: Pick<Terminal, 'size' | 'outputIsTty' | 'env'>) {}

  /** `prompt` is what stands before the draft on its line. */
  update(prompt: string, next: ShownDraft): string {
    const { shown } = this;
    if (shown.text === next.text && shown.cursor === next.cursor) return '';
    this.shown = next;
    if (!takesEscapes(this.terminal)) return overtype(shown, next);
    const at = ({ text }: ShownDraft, offset: number): Position =>
      this.positionAfter(prompt + text.slice(0, offset));
    const cursor = at(shown, shown.cursor);
    if (shown.text === next.text) return move(cursor, at(next, next.cursor));

    const kept = sharedLength(shown.text, next.text);
    const added = next.text.slice(kept);
    const end = at(next, next.text.length);
    // After filling a row, a terminal's cursor stays on it until one more character comes.
    const wrap = added !== '' && end.column === 0 ? ' \r' : '';
    const erase = kept < shown.text.length ? ERASE_BELOW : '';
    return move(cursor, at(shown, kept)) + erase + added + wrap + move(end, at(next, next.cursor));
  }

  /** Leaves the draft on the screen for good. */
  forget(): void {
    this.shown = NO_DRAFT;
  }

  private positionAfter(text: string): Position {
    const { columns } = this.terminal.size;
    let row = 0;
    let column = 0;
    for (let start = 0, end; start < text.length; start = end) {
      end = glyphEnd(text, start);
      const glyph = text.slice(start, end);
      const width = glyph === '\t' ? TAB_STOP - (column % TAB_STOP) : widthOf(glyph);
      if (column + width > columns) {
        row++;
        column = 0;
      }
      column += width;
    }
    return column >= columns ? { row: row + 1, column: 0 } : { row, column };
  }
}

/** With only backspaces and spaces, which work anywhere, though not past the start of a row. */
function overtype(shown: ShownDraft, next: ShownDraft): string {
  const kept = Math.min(sharedLength(shown.text, next.text), shown.cursor);
  const added = next.text.slice(kept);
  const blanks = ' '.repeat(Math.max(0, widthOf(shown.text) - widthOf(next.text)));
  const backOver = (text: string): string => '\b'.repeat(widthOf(text));
  const passed = shown.text.slice(kept, shown.cursor);
  return backOver(passed) + added + blanks + backOver(next.text.slice(next.cursor) + blanks);
}

function sharedLength(one: string, other: string): number {
  let length = 0;
  while (length < one.length) {
    const end = glyphEnd(one, length);
    if (one.slice(length, end) !== other.slice(length, glyphEnd(other, length))) break;
    length = end;
  }
  return length;
}

function move(from: Position, to: Position): string {
  return step(to.row - from.row, 'B', 'A') + step(to.column - from.column, 'C', 'D');
}

function step(distance: number, forwards: string, backwards: string): string {
  if (distance === 0) return '';
  return `\x1b[${Math.abs(distance)}${distance > 0 ? forwards : backwards}`;
}
