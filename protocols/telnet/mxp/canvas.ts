import { joinText, restyleText, type Style, type StyledText } from 'mudlark/plugin-sdk';
import type { Effect } from './elements.js';

/** An element whose closing tag has not come. */
export interface OpenElement {
  readonly name: string;
  /** It was opened in secure mode, so no player's tag may close it. */
  readonly isSecure: boolean;
  readonly effect: Effect;
}

const MAX_DEPTH = 32;

/** Lays the styles and links of open elements over text as it comes. */
export class Canvas {
  private readonly lines: StyledText[] = [];
  private pieces: StyledText[] = [];
  private style: Style | undefined;
  /** Where the text of the open link begins, in `pieces`. Links do not nest. */
  private link: { readonly element: OpenElement; readonly start: number } | undefined;

  constructor(public open: readonly OpenElement[]) {
    this.restyle();
  }

  add(piece: StyledText): void {
    if (piece.text) this.pieces.push(this.style ? overlay(piece, this.style) : piece);
  }

  begin(element: OpenElement): void {
    if (this.open.length >= MAX_DEPTH) return;
    if (element.effect.link) {
      this.finishLink();
      this.link = { element, start: this.pieces.length };
    }
    this.open = [...this.open, element];
    this.restyle();
  }

  /** Closes the innermost element of that name, and all within it. Returns whether it could. */
  end(name: string, isSecure: boolean): boolean {
    const depth = this.open.findLastIndex((element) => element.name === name);
    if (depth < 0 || (!isSecure && this.open.slice(depth).some((each) => each.isSecure))) {
      return false;
    }
    this.keepOnly((_, index) => index < depth);
    return true;
  }

  keepOnly(keeps: (element: OpenElement, depth: number) => boolean): void {
    this.open = this.open.filter(keeps);
    if (this.link && !this.open.includes(this.link.element)) this.finishLink();
    this.restyle();
  }

  breakLine(): void {
    this.finishLink();
    this.lines.push(joinText(this.pieces));
    this.pieces = [];
  }

  /** Ends the line, and with it the players' elements and any link. */
  finish(): StyledText[] {
    this.keepOnly(({ isSecure, effect }) => isSecure && !effect.link);
    if (this.pieces.length > 0 || this.lines.length === 0) this.breakLine();
    return this.lines;
  }

  private finishLink(): void {
    if (!this.link) return;
    const text = joinText(this.pieces.splice(this.link.start));
    const link = this.link.element.effect.link?.(text.text);
    this.pieces.push(link ? overlay(text, { underline: true, link }) : text);
    this.link = undefined;
  }

  private restyle(): void {
    const style: Style = Object.assign({}, ...this.open.map(({ effect }) => effect.style));
    this.style = Object.keys(style).length > 0 ? style : undefined;
  }
}

function overlay(text: StyledText, style: Style): StyledText {
  return restyleText(text, 0, text.text.length, style);
}
