import type { Style } from '../../../plugin-sdk/index.js';

export const PLAIN: Style = Object.freeze({});

/** Stands in the second cell of a wide glyph. */
export const COVERED = '';

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface Rectangle extends Point {
  readonly width: number;
  readonly height: number;
}

/** What the mouse can do in a part of the screen. */
export interface MouseTarget {
  /** The point is on the screen, not in the part. */
  click?(point: Point): void;
  /** `rows` is negative for up. */
  scroll?(rows: number): void;
  /** What a click would do, to show while the pointer is there. */
  describe?(point: Point): string | undefined;
}

/** One frame: a glyph and a style for each cell, the cursor, and what the mouse can reach. */
export class Canvas {
  readonly glyphs: string[];
  readonly styles: Style[];
  cursor: Point | undefined;
  /** The pane whose text is most likely to have moved up since the last frame. */
  scrollingPane: Rectangle | undefined;
  /** Later ones lie on top. */
  readonly targets: (Rectangle & MouseTarget)[] = [];

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.glyphs = new Array<string>(width * height).fill(' ');
    this.styles = new Array<Style>(width * height).fill(PLAIN);
  }

  put(x: number, y: number, glyph: string, cells: number, style: Style): void {
    const { glyphs, styles } = this;
    const cell = y * this.width + x;
    // Half of a wide glyph cannot be shown.
    if (glyphs[cell] === COVERED) glyphs[cell - 1] = ' ';
    if (glyphs[cell + cells] === COVERED) glyphs[cell + cells] = ' ';
    glyphs[cell] = glyph;
    styles[cell] = style;
    if (cells === 1) return;
    glyphs[cell + 1] = COVERED;
    styles[cell + 1] = style;
  }

  copyRow(source: Canvas, from: number, to: number): void {
    for (let x = 0; x < this.width; x++) {
      this.glyphs[to * this.width + x] = source.glyphs[from * this.width + x] ?? ' ';
      this.styles[to * this.width + x] = source.styleAt({ x, y: from });
    }
  }

  isBlank(cell: number): boolean {
    return this.glyphs[cell] === ' ' && this.styles[cell] === PLAIN;
  }

  styleAt({ x, y }: Point): Style {
    return this.styles[y * this.width + x] ?? PLAIN;
  }

  /** The topmost target at a point that has the ability. */
  targetAt({ x, y }: Point, ability: keyof MouseTarget): MouseTarget | undefined {
    return this.targets.findLast(
      (target) =>
        target[ability] &&
        x >= target.x &&
        x < target.x + target.width &&
        y >= target.y &&
        y < target.y + target.height,
    );
  }
}
