import { UserError } from 'mudlark/plugin-sdk';

const LONGEST_CHARACTER_BYTES = 4;

/** Cuts text into pieces of at most `maxBytes` of UTF-8 that, joined, are the text again. */
export function* splitText(text: string, maxBytes: number): Generator<string> {
  if (maxBytes < LONGEST_CHARACTER_BYTES) {
    throw new UserError('The name is so long that an IRC line has no room left for text.');
  }
  const encoder = new TextEncoder();
  const room = new Uint8Array(maxBytes);
  for (let start = 0; start < text.length;) {
    // Two more code units show whether the next character belongs with the last one that fits.
    const window = text.slice(start, start + maxBytes + 2);
    const fitting = encoder.encodeInto(window, room).read;
    const length = fitting === window.length ? fitting : bestBreak(window, fitting);
    yield window.slice(0, length);
    start += length;
  }
}

/** After a space if one is near, else between whole graphemes, else between code points. */
function bestBreak(text: string, limit: number): number {
  const afterSpace = text.lastIndexOf(' ', limit - 1) + 1;
  if (afterSpace > limit / 2) return afterSpace;
  return new Intl.Segmenter().segment(text).containing(limit)?.index || limit;
}
