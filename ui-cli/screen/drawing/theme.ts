import type { Color, Style } from '../../../plugin-sdk/index.js';
import type { ColorDepth } from '../../../plugin-sdk/text/sgr-writer.js';

/** The look of the program's own parts. Conversations keep the terminal's background. */
export interface Theme {
  /** The world list, and dialogs. */
  readonly surface: Style;
  /** The title and status lines. */
  readonly bar: Style;
  /** What can be typed into, and the empty part of a gauge. */
  readonly well: Style;
  /** The chosen row of a list. */
  readonly chosen: Style;
  /** The button that Enter presses, and the tab in front. */
  readonly primary: Style;
  /** What waits for the user: a mention, a question, a match. */
  readonly attention: Style;
  readonly accent: Style;
  readonly muted: Style;
  readonly border: Style;
  readonly good: Style;
  readonly warning: Style;
  readonly error: Style;
  readonly nicks: readonly Color[];
  /** Stand-ins for those of a server's colours that cannot be read on this background. */
  readonly readable: ReadonlyMap<Color, Color>;
}

const DARK: Theme = {
  surface: { bg: 234, fg: 252 },
  bar: { bg: 236, fg: 252 },
  well: { bg: 238, fg: 255 },
  chosen: { bg: 24, fg: 255 },
  primary: { bg: 74, fg: 16, bold: true },
  attention: { bg: 215, fg: 16 },
  accent: { fg: 74 },
  muted: { fg: 245 },
  border: { fg: 240 },
  good: { fg: 114 },
  warning: { fg: 215 },
  error: { fg: 203 },
  nicks: [110, 114, 180, 176, 80, 216, 147, 186, 211, 116],
  readable: new Map([[0, 242]]),
};

const LIGHT: Theme = {
  surface: { bg: 255, fg: 235 },
  bar: { bg: 253, fg: 235 },
  well: { bg: 251, fg: 16 },
  chosen: { bg: 153, fg: 16 },
  primary: { bg: 25, fg: 231, bold: true },
  attention: { bg: 222, fg: 16 },
  accent: { fg: 25 },
  muted: { fg: 242 },
  border: { fg: 248 },
  good: { fg: 28 },
  warning: { fg: 130 },
  error: { fg: 160 },
  nicks: [25, 28, 94, 90, 30, 130, 55, 58, 125, 24],
  readable: new Map([
    [3, 94],
    [7, 238],
    [10, 28],
    [11, 136],
    [14, 30],
    [15, 16],
  ]),
};

/** Shades of grey do not survive in 16 colours, so this one uses none. */
const BASIC: Theme = {
  surface: {},
  bar: { bg: 4, fg: 15 },
  well: { underline: true },
  chosen: { inverse: true },
  primary: { bg: 6, fg: 0 },
  attention: { bg: 3, fg: 0 },
  accent: { fg: 6 },
  muted: { dim: true },
  border: { dim: true },
  good: { fg: 2 },
  warning: { fg: 3 },
  error: { fg: 9 },
  nicks: [2, 3, 5, 6],
  readable: new Map(),
};

const COLORLESS: Theme = {
  ...BASIC,
  bar: { inverse: true },
  primary: { inverse: true, bold: true, underline: true },
  attention: { inverse: true, bold: true },
  accent: { bold: true },
  error: { bold: true },
};

/** `auto` follows `COLORFGBG`, whose last part is the colour of the terminal's background. */
export function themeFor(name: string, depth: ColorDepth, colorFgBg = ''): Theme {
  if (depth === 0) return COLORLESS;
  if (depth === 4) return BASIC;
  const isLight = name === 'auto' ? /;(7|15)$/.test(colorFgBg) : name === 'light';
  return isLight ? LIGHT : DARK;
}

/** A person keeps one colour, everywhere and from run to run. */
export function nickStyle(theme: Theme, name: string): Style {
  let hash = 0;
  for (const character of name.toLowerCase()) hash = (hash * 31 + character.charCodeAt(0)) >>> 0;
  return { fg: theme.nicks[hash % theme.nicks.length] };
}
