import type { Style } from '../../../plugin-sdk/index.js';
import {
  type ColorDepth,
  LINK_END,
  linkStartOf,
  RESET,
  sgrOf,
} from '../../../plugin-sdk/text/sgr-writer.js';
import { Canvas, COVERED, PLAIN } from '../drawing/canvas.js';
import { BEGIN_FRAME, END_FRAME, HIDE_CURSOR, SHOW_CURSOR } from './modes.js';
import { scrollTowards } from './scrolling.js';

/** Moving the cursor takes about as many bytes as writing this many unchanged cells again. */
const WORTH_SKIPPING = 8;

/** Terminals agree on the width of one character below the symbols, and of box drawing. */
const SURE_WIDTH = /^[\x20-\u2319\u2500-\u25fc]?$/;

interface Pen {
  readonly sgr: string;
  readonly link: string;
}

const NO_PEN: Pen = { sgr: '', link: '' };

/** Knows what the terminal shows, and gives the bytes that turn that into the next frame. */
export class Display {
  private shown: Canvas | undefined;
  private readonly pens = new WeakMap<Style, Pen>();
  private pen = NO_PEN;

  constructor(
    private readonly depth: ColorDepth,
    private readonly hasLinks: boolean,
  ) {}

  update(next: Canvas): string {
    const isSameSize = this.shown?.width === next.width && this.shown.height === next.height;
    const old = isSameSize && this.shown ? this.shown : new Canvas(next.width, next.height);
    const { shown: before = old, bytes = '' } = scrollTowards(old, next) ?? {};
    let changes = isSameSize ? bytes : `${RESET}\x1b[2J`;
    for (let y = 0; y < next.height; y++) changes += this.updateRow(before, next, y);
    changes += this.switchTo(NO_PEN);
    this.shown = next;

    const cursor = cursorOf(next);
    if (changes === '') return cursor === cursorOf(before) ? '' : cursor;
    return BEGIN_FRAME + HIDE_CURSOR + changes + cursor + END_FRAME;
  }

  private updateRow(before: Canvas, next: Canvas, y: number): string {
    const rowStart = y * next.width;
    let blankFrom = next.width;
    while (blankFrom > 0 && next.isBlank(rowStart + blankFrom - 1)) blankFrom--;

    let bytes = '';
    let cursorX = -Infinity;
    // A glyph that the terminal draws too wide spoils the cells after it.
    let spoiltUpTo = 0;
    for (let x = 0; x < next.width; x++) {
      const cell = rowStart + x;
      if (next.glyphs[cell] === COVERED) continue;
      if (x >= spoiltUpTo && this.isSame(before, next, cell)) continue;

      if (x - cursorX > WORTH_SKIPPING) bytes += moveTo(x, y);
      else for (; cursorX < x; cursorX++) bytes += this.cell(next, rowStart + cursorX);
      if (x >= blankFrom) return `${bytes}${this.switchTo(NO_PEN)}\x1b[K`;

      const glyph = next.glyphs[cell] ?? ' ';
      if (SURE_WIDTH.test(glyph)) {
        bytes += this.cell(next, cell);
        cursorX = x + 1;
        continue;
      }
      const isWide = next.glyphs[cell + 1] === COVERED;
      bytes += this.switchTo(this.penOf(next.styles[cell]));
      bytes += isWide ? `\x1b[2X${glyph}` : glyph;
      cursorX = -Infinity;
      spoiltUpTo = Math.max(spoiltUpTo, x + glyph.length + 1);
    }
    return bytes;
  }

  private cell(canvas: Canvas, cell: number): string {
    return this.switchTo(this.penOf(canvas.styles[cell])) + canvas.glyphs[cell];
  }

  private isSame(before: Canvas, next: Canvas, cell: number): boolean {
    if (before.glyphs[cell] !== next.glyphs[cell]) return false;
    if (before.styles[cell] === next.styles[cell]) return true;
    const [old, now] = [this.penOf(before.styles[cell]), this.penOf(next.styles[cell])];
    return old.sgr === now.sgr && old.link === now.link;
  }

  private penOf(style = PLAIN): Pen {
    let pen = this.pens.get(style);
    if (!pen) {
      pen = { sgr: sgrOf(style, this.depth), link: this.hasLinks ? linkStartOf(style) : '' };
      this.pens.set(style, pen);
    }
    return pen;
  }

  private switchTo(pen: Pen): string {
    const { sgr, link } = this.pen;
    this.pen = pen;
    const colors = pen.sgr === sgr ? '' : (sgr && RESET) + pen.sgr;
    return pen.link === link ? colors : colors + (pen.link || LINK_END);
  }
}

function moveTo(x: number, y: number): string {
  return `\x1b[${y + 1};${x + 1}H`;
}

function cursorOf({ cursor }: Canvas): string {
  return cursor ? moveTo(cursor.x, cursor.y) + SHOW_CURSOR : HIDE_CURSOR;
}
