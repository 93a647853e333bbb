// Lines reach triggers as text and styles, and one style can be spelt in many ways. So a pattern
// with colour codes and the line that it is tried on are both written again, in one spelling.
import { type Input, type Style, styled, type StyledText, toAnsi } from 'mudlark/plugin-sdk';
import { styleAfter } from './attributes.js';
import { replaceIn } from './syntax.js';

export const COLOR_CODES = /(?:\x1b\[[\d;:]*m)+/g;
const RESET = '\x1b[0m';

function codeOf(style: Style): string {
  const sample = toAnsi(styled('x', style));
  return sample.slice(0, sample.indexOf('x')) || RESET;
}

export function hasColorCodes(pattern: string): boolean {
  return pattern.includes('\x1b');
}

export function respellColorCodes(pattern: Input): Input {
  let style = RESET;
  return replaceIn(pattern, pattern.text, COLOR_CODES, ([codes]) => {
    style = codeOf(styleAfter(style + codes));
    return style;
  });
}

/** The line with a code wherever its style changes. */
export function withColorCodes({ text, spans }: StyledText): string {
  let written = '';
  let covered = 0;
  let current = RESET;
  const writeUpTo = (end: number, code: string): void => {
    if (end === covered) return;
    written += (code === current ? '' : code) + text.slice(covered, end);
    covered = end;
    current = code;
  };
  for (const span of spans) {
    writeUpTo(span.start, RESET);
    writeUpTo(span.end, codeOf(span.style));
  }
  writeUpTo(text.length, RESET);
  return current === RESET ? written : written + RESET;
}
