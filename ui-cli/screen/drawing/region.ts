import { type Style, styled, type TextLike } from '../../../plugin-sdk/index.js';
import { type Canvas, type MouseTarget, PLAIN, type Rectangle } from './canvas.js';
import { glyphEnd, glyphWidth, widthOf } from './glyphs.js';
import { tabWidth } from './wrap.js';

export type Side = 'top' | 'bottom' | 'left' | 'right';

/**
 * A rectangle of a canvas. A layout is made by cutting pieces off it, and nothing is drawn outside
 * it, so a piece may be as small as nothing at all.
 */
export class Region implements Rectangle {
  constructor(
    readonly canvas: Canvas,
    public x = 0,
    public y = 0,
    public width = canvas.width,
    public height = canvas.height,
    /** The style that lies under whatever is written here. */
    private base: Style = PLAIN,
  ) {}

  get isEmpty(): boolean {
    return this.width === 0 || this.height === 0;
  }

  /** A part of this region, which stays as it is. */
  part(x = 0, y = 0, width = this.width, height = this.height): Region {
    const left = clamp(x, 0, this.width);
    const top = clamp(y, 0, this.height);
    return new Region(
      this.canvas,
      this.x + left,
      this.y + top,
      clamp(x + width, left, this.width) - left,
      clamp(y + height, top, this.height) - top,
      this.base,
    );
  }

  row(y: number): Region {
    return this.part(0, y, this.width, 1);
  }

  inset(columns: number, rows = 0): Region {
    return this.part(columns, rows, this.width - 2 * columns, this.height - 2 * rows);
  }

  /** Takes up to `size` rows or columns off one side, and gives them. */
  cut(side: Side, size: number): Region {
    const isRows = side === 'top' || side === 'bottom';
    const whole = isRows ? this.height : this.width;
    const taken = clamp(size, 0, whole);
    const offset = side === 'top' || side === 'left' ? 0 : whole - taken;
    const piece = isRows ? this.part(0, offset, this.width, taken) : this.part(offset, 0, taken);
    if (isRows) this.height -= taken;
    else this.width -= taken;
    if (side === 'top') this.y += taken;
    if (side === 'left') this.x += taken;
    return piece;
  }

  /** Paints every cell, and makes the style the one under later text. */
  fill(style: Style = PLAIN, glyph = ' '): this {
    this.base = this.over(style);
    for (let y = this.y; y < this.y + this.height; y++) {
      for (let x = this.x; x < this.x + this.width; x++) this.canvas.put(x, y, glyph, 1, this.base);
    }
    return this;
  }

  /** Writes in the first row as much as fits, and cuts off the columns that it took. */
  write(content: TextLike, style: Style = PLAIN): Region {
    const { text, spans } = styled(content);
    const under = this.over(style);
    const room = this.height === 0 ? 0 : this.width;
    let column = 0;
    let index = 0;
    const writeUpTo = (limit: number, runStyle: Style): void => {
      while (index < limit && column < room) {
        const end = glyphEnd(text, index);
        column += this.putGlyph(text.slice(index, end), column, runStyle);
        index = end;
      }
    };
    for (const span of spans) {
      if (column >= room) break;
      writeUpTo(span.start, under);
      writeUpTo(span.end, under === PLAIN ? span.style : { ...under, ...span.style });
    }
    writeUpTo(text.length, under);
    return this.cut('left', column);
  }

  /** Like `write`, but ends in an ellipsis if the text does not fit. */
  writeClipped(content: TextLike, style?: Style): Region {
    const text = styled(content);
    const oneLine = { ...text, text: text.text.replace(/[\n\t]/g, ' ') };
    if (widthOf(oneLine.text, this.width) > this.width) this.cut('right', 1).write('…', style);
    return this.write(oneLine, style);
  }

  /** Like `write`, at the right end. */
  writeRight(content: TextLike, style?: Style): Region {
    return this.cut('right', widthOf(styled(content).text, this.width)).write(content, style);
  }

  placeCursor(x = 0): void {
    if (!this.isEmpty) this.canvas.cursor = { x: this.x + Math.min(x, this.width - 1), y: this.y };
  }

  onMouse(target: MouseTarget): this {
    const { x, y, width, height } = this;
    this.canvas.targets.push({ x, y, width, height, ...target });
    return this;
  }

  private over(style: Style): Style {
    if (style === PLAIN) return this.base;
    return this.base === PLAIN ? style : { ...this.base, ...style };
  }

  /** Gives the cells that the glyph takes. No control character gets past here to the terminal. */
  private putGlyph(glyph: string, column: number, style: Style): number {
    const cells = glyph === '\t' ? tabWidth(column) : glyphWidth(glyph);
    if (cells > 0 && glyph !== '\t' && column + cells <= this.width) {
      this.canvas.put(this.x + column, this.y, glyph, cells, style);
    }
    return cells;
  }
}

/** `lowest` wins if the bounds cross. */
export function clamp(value: number, lowest: number, highest: number): number {
  return Math.max(lowest, Math.min(value, highest));
}
