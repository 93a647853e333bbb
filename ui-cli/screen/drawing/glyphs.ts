// A glyph is what the user sees as one character: a grapheme cluster (Unicode Standard Annex 29).
import { eastAsianWidth } from 'get-east-asian-width';

/** Nothing below the combining marks joins the character before it. */
const FIRST_JOINER = 0x300;
/** Bounds the work on a pile of marks. The longest emoji takes 15 code units. */
const LONGEST_GLYPH = 32;

const JOINER = /[\p{M}\p{Emoji_Modifier}\p{RI}\p{Join_Control}\u1160-\u11ff\u{e0020}-\u{e007f}]/uy;
const INVISIBLE = /^[\p{M}\p{Cf}\p{Cc}\p{Zl}\p{Zp}]/u;
const JOINED_EMOJI = /^\p{RI}{2}|^\p{Emoji}(?:\ufe0f|\p{Emoji_Modifier})/u;

let segmenter: Intl.Segmenter | undefined;

/** Where the glyph that starts at `index` ends. */
export function glyphEnd(text: string, index: number): number {
  const next = index + ((text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1);
  if (!(text.charCodeAt(next) >= FIRST_JOINER)) return next;
  JOINER.lastIndex = next;
  if (!JOINER.test(text)) return next;
  // The segmenter is slow to make and to run, so it sees only text that needs it.
  segmenter ??= new Intl.Segmenter();
  const glyph = segmenter.segment(text.slice(index, index + LONGEST_GLYPH)).containing(0);
  return index + (glyph?.segment.length ?? 1);
}

/** Where the glyph that ends at or holds `index - 1` starts. */
export function glyphStart(text: string, index: number): number {
  let start = Math.max(0, index - LONGEST_GLYPH * 2);
  for (let end = glyphEnd(text, start); end < index; end = glyphEnd(text, start)) start = end;
  return start;
}

/** How many cells a glyph takes. Controls, and marks with no base, take none and are not drawn. */
export function glyphWidth(glyph: string): number {
  const code = glyph.codePointAt(0) ?? 0;
  if (glyph.length === 1 && code >= 0x20 && code < 0x7f) return 1;
  if (INVISIBLE.test(glyph)) return 0;
  return JOINED_EMOJI.test(glyph) ? 2 : eastAsianWidth(code);
}

/** The cells that a text takes. Counting stops once it is past `limit`. */
export function widthOf(text: string, limit = Infinity): number {
  let width = 0;
  for (let index = 0; index < text.length && width <= limit;) {
    const end = glyphEnd(text, index);
    width += glyphWidth(text.slice(index, end));
    index = end;
  }
  return width;
}
