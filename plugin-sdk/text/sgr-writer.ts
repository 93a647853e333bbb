import { nearestOf16, nearestOf256, rgbOf } from './palette.js';
import { safeUrl } from './safe-url.js';
import type { Color, Style } from './styled-text.js';

/** Bits of colour that a terminal can show: none, 16 colours, 256, or all. */
export type ColorDepth = 0 | 4 | 8 | 24;

export const RESET = '\x1b[0m';
export const LINK_END = '\x1b]8;;\x1b\\';

const FOREGROUND = 30;
const BACKGROUND = 40;

/** The sequence that turns plain text to `style`, or nothing. At depth 0 only attributes remain. */
export function sgrOf(style: Style, depth: ColorDepth): string {
  let codes = '';
  if (style.bold) codes += ';1';
  if (style.dim) codes += ';2';
  if (style.italic) codes += ';3';
  if (style.underline) codes += ';4';
  if (style.blink) codes += ';5';
  if (style.inverse) codes += ';7';
  if (style.strike) codes += ';9';
  if (depth > 0 && style.fg !== undefined) codes += `;${colorCodes(style.fg, FOREGROUND, depth)}`;
  if (depth > 0 && style.bg !== undefined) codes += `;${colorCodes(style.bg, BACKGROUND, depth)}`;
  return codes && `\x1b[${codes.slice(1)}m`;
}

/** The OSC 8 sequence that opens the style's link, or nothing unless that is a safe address. */
export function linkStartOf({ link }: Style): string {
  const url = link && 'url' in link ? safeUrl(link.url) : undefined;
  return url ? `\x1b]8;;${url}\x1b\\` : '';
}

function colorCodes(color: Color, base: number, depth: ColorDepth): string {
  if (depth === 24 && typeof color === 'string') return `${base + 8};2;${rgbOf(color).join(';')}`;
  const index = (depth === 4 ? nearestOf16(color) : nearestOf256(color)) & 0xff;
  if (index < 8) return String(base + index);
  if (index < 16) return String(base + 60 + index - 8);
  return `${base + 8};5;${index}`;
}
