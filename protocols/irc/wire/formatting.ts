// https://modern.ircdocs.horse/formatting
import type { Color, Span, Style, StyledText, TextLike } from 'mudlark/plugin-sdk';

const CONTROL = /[\0-\x08\x0a-\x1f]/;
const CODE = new RegExp(
  [
    '\\x03(?:(\\d\\d?)(?:,(\\d\\d?))?)?',
    '\\x04(?:([\\da-f]{6})(?:,([\\da-f]{6}))?)?',
    CONTROL.source,
  ].join('|'),
  'gi',
);

const RESET = '\x0f';
const TOGGLES: Readonly<Record<string, keyof Style>> = {
  '\x02': 'bold',
  '\x16': 'inverse',
  '\x1d': 'italic',
  '\x1e': 'strike',
  '\x1f': 'underline',
};

/** The terminal's colour for each of IRC's. 99 is the default colour. */
// prettier-ignore
const PALETTE = [
  15, 0, 4, 2, 9, 1, 5, 3, 11, 10, 6, 14, 12, 13, 8, 7,
  52, 94, 100, 58, 22, 29, 23, 24, 17, 54, 53, 89,
  88, 130, 142, 64, 28, 35, 30, 25, 18, 91, 90, 125,
  124, 166, 184, 106, 34, 49, 37, 33, 19, 129, 127, 161,
  196, 208, 226, 154, 46, 86, 51, 75, 21, 171, 201, 198,
  203, 215, 227, 191, 83, 122, 87, 111, 63, 177, 207, 205,
  217, 223, 229, 193, 157, 158, 159, 153, 147, 183, 219, 212,
  16, 233, 235, 237, 239, 241, 244, 247, 250, 254, 231,
];

/** Turns formatting codes into spans, and drops every other control character but the tab. */
export function readFormatting(raw: string): TextLike {
  return CONTROL.test(raw) ? toStyledText(raw) : raw;
}

export function stripFormatting(raw: string): string {
  return raw.replace(CODE, '');
}

function toStyledText(raw: string): StyledText {
  const spans: Span[] = [];
  let text = '';
  let style: Style = {};
  let position = 0;
  const takeUpTo = (end: number): void => {
    const start = text.length;
    text += raw.slice(position, end);
    if (text.length > start && Object.keys(style).length > 0) {
      spans.push({ start, end: text.length, style });
    }
  };
  for (const code of raw.matchAll(CODE)) {
    takeUpTo(code.index);
    position = code.index + code[0].length;
    style = withoutDefaults(applyCode(style, code));
  }
  takeUpTo(raw.length);
  return { text, spans };
}

function applyCode(style: Style, [code, fg, bg, hexFg, hexBg]: RegExpExecArray): Style {
  if (code === RESET) return {};
  const toggled = TOGGLES[code];
  if (toggled) return { ...style, [toggled]: !style[toggled] };
  if (fg) return { ...style, fg: PALETTE[Number(fg)], bg: bg ? PALETTE[Number(bg)] : style.bg };
  if (hexFg) return { ...style, fg: hexColor(hexFg), bg: hexBg ? hexColor(hexBg) : style.bg };
  if (code === '\x03' || code === '\x04') return { ...style, fg: undefined, bg: undefined };
  return style;
}

function hexColor(digits: string): Color {
  return `#${digits.toLowerCase()}`;
}

function withoutDefaults(style: Style): Style {
  const entries = Object.entries(style);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined && value !== false));
}
