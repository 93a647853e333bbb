import { fromAnsi, type Style } from 'mudlark/plugin-sdk';
import { Abort, excerpt } from './errors.js';

export const NO_ATTRIBUTES = '\x1b[m';

const COLORS = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
// The numbers are SGR parameters (ECMA-48, 8.3.117), with aixterm's for the bright colours.
const EFFECTS = new Map(
  Object.entries({ bold: 1, underline: 4, blink: 5, inverse: 7, reverse: 7 }),
);
const FOREGROUND = 30;
const BACKGROUND = 40;
const BRIGHT = 60;

/** The escape sequences for attributes such as `bold yellow on blue`. Capitals are bright. */
export function sequenceOf(attributes: string): string {
  const words = attributes.split(/\s+/).filter(Boolean);
  const colors: number[] = [];
  const effects = new Set<number>();
  words.forEach((word, index) => {
    const effect = EFFECTS.get(word.toLowerCase());
    const color = COLORS.indexOf(word.toLowerCase());
    if (effect) effects.add(effect);
    else if (color !== -1) {
      const base = words[index - 1] === 'on' ? BACKGROUND : FOREGROUND;
      colors.push(base + color + (word === word.toUpperCase() ? BRIGHT : 0));
    } else if (word !== 'none' && (word !== 'on' || index === words.length - 1)) {
      throw new Abort(
        `"${excerpt(word)}" is not an attribute. Write one like "bold yellow on blue".`,
      );
    }
  });
  const groups = colors.length > 0 ? [colors.join(';')] : [];
  return [...groups, ...[...effects].sort()].map((group) => `\x1b[${group}m`).join('');
}

/** The style that text has after these escape sequences. */
export function styleAfter(sequences: string): Style {
  return fromAnsi(`${sequences}x`).spans[0]?.style ?? {};
}

export function styleOf(attributes: string): Style {
  return styleAfter(sequenceOf(attributes));
}
