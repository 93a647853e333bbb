import { UserError } from '../errors.js';
import type { Color, Style } from './styled-text.js';

const HUES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const COLOR_NAMES = [...HUES, ...HUES.map((hue) => `bright-${hue}`)];
const ATTRIBUTES = ['bold', 'dim', 'italic', 'underline', 'blink', 'inverse', 'strike'];

/** Reads `red`, `bright-red`, `0` to `255`, or `#rrggbb`. */
export function parseColor(text: string): Color {
  const word = text.toLowerCase();
  if (COLOR_NAMES.includes(word)) return COLOR_NAMES.indexOf(word);
  if (/^\d{1,3}$/.test(word) && Number(word) < 256) return Number(word);
  if (/^#[0-9a-f]{6}$/.test(word)) return word as Color;
  throw new UserError(
    `"${text}" is not a colour. Use a name such as red or bright-blue, 0 to 255, or #rrggbb.`,
  );
}

/** Reads attributes and colours, such as `bold yellow on blue`. */
export function parseStyle(text: string): Style {
  const style: Record<string, Color | boolean> = {};
  const words = text.toLowerCase().match(/[^\s,]+/g) ?? [];
  if (words.length === 0 || words.at(-1) === 'on') {
    throw new UserError(`"${text}" is not a whole style. Write one like "bold yellow on blue".`);
  }
  words.forEach((word, index) => {
    if (ATTRIBUTES.includes(word)) style[word] = true;
    else if (word !== 'on') style[words[index - 1] === 'on' ? 'bg' : 'fg'] = parseColor(word);
  });
  return style;
}
