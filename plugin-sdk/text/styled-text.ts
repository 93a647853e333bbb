/** An index into the terminal's 256 colours, or `#rrggbb`. */
export type Color = number | `#${string}`;

/** What a click does: open an address, or send a command to the world that the text came from. */
export type TextLink = { readonly url: string } | { readonly send: string };

export interface Style {
  readonly fg?: Color;
  readonly bg?: Color;
  readonly bold?: boolean;
  readonly dim?: boolean;
  readonly italic?: boolean;
  readonly underline?: boolean;
  readonly blink?: boolean;
  readonly inverse?: boolean;
  readonly strike?: boolean;
  readonly link?: TextLink;
}

/** A styled stretch of text, in UTF-16 offsets. `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
  readonly style: Style;
}

/** Plain text with its styles beside it. Spans are in order and do not overlap. */
export interface StyledText {
  readonly text: string;
  readonly spans: readonly Span[];
}

export type TextLike = string | StyledText;

export const NO_SPANS: readonly Span[] = Object.freeze([]);

/** Gives `text` a style. Styles that it has already stay on top. */
export function styled(text: TextLike, style?: Style): StyledText {
  const base = typeof text === 'string' ? { text, spans: NO_SPANS } : text;
  if (!style) return base;
  return mapStyles(base, 0, base.text.length, (own) => ({ ...style, ...own }));
}

export function joinText(parts: readonly TextLike[], separator = ''): StyledText {
  let text = '';
  const spans: Span[] = [];
  parts.forEach((part, index) => {
    if (index > 0) text += separator;
    const piece = styled(part);
    for (const { start, end, style } of piece.spans) {
      spans.push({ start: start + text.length, end: end + text.length, style });
    }
    text += piece.text;
  });
  return { text, spans };
}

export function sliceText(source: StyledText, from: number, to = source.text.length): StyledText {
  const spans: Span[] = [];
  for (const span of source.spans) {
    if (span.start >= to) break;
    const start = Math.max(span.start, from) - from;
    const end = Math.min(span.end, to) - from;
    if (start < end) spans.push({ start, end, style: span.style });
  }
  return { text: source.text.slice(from, to), spans };
}

/** Lays `style` over a stretch of the text, keeping the attributes that it does not name. */
export function restyleText(text: StyledText, from: number, to: number, style: Style): StyledText {
  return mapStyles(text, from, to, (own) => ({ ...own, ...style }));
}

function mapStyles(
  source: StyledText,
  from: number,
  to: number,
  change: (own: Style) => Style,
): StyledText {
  const middle = sliceText(source, from, to);
  const spans: Span[] = [];
  let covered = 0;
  const cover = (end: number, own: Style): void => {
    if (covered < end) spans.push({ start: covered, end, style: change(own) });
    covered = end;
  };
  for (const span of middle.spans) {
    cover(span.start, {});
    cover(span.end, span.style);
  }
  cover(middle.text.length, {});
  return joinText([sliceText(source, 0, from), { ...middle, spans }, sliceText(source, to)]);
}
