import type { Color, Style } from './styled-text.js';

type Draft = { -readonly [Key in keyof Style]: Style[Key] };

// Select Graphic Rendition: ECMA-48, 8.3.117. Double underline and rapid blink are shown as single.
const SWITCHES: Readonly<Record<number, Style>> = {
  1: { bold: true },
  2: { dim: true },
  3: { italic: true },
  4: { underline: true },
  5: { blink: true },
  6: { blink: true },
  7: { inverse: true },
  9: { strike: true },
  21: { underline: true },
  22: { bold: undefined, dim: undefined },
  23: { italic: undefined },
  24: { underline: undefined },
  25: { blink: undefined },
  27: { inverse: undefined },
  29: { strike: undefined },
  39: { fg: undefined },
  49: { bg: undefined },
};

const FOREGROUND = 38;
const BACKGROUND = 48;
const UNDERLINE_COLOR = 58;
const DIRECT = 2;
const INDEXED = 5;

/** The style after an SGR's parameters, such as `1;31`. What is switched off is left undefined. */
export function applySgr(style: Style, parameters: string): Style {
  let draft: Draft = { ...style };
  const queue = parameters.split(';');
  while (queue.length > 0) {
    const [code = 0, ...details] = (queue.shift() ?? '').split(':').map(Number);
    if (code === 0) {
      draft = { link: draft.link };
    } else if (code === FOREGROUND || code === BACKGROUND || code === UNDERLINE_COLOR) {
      const color = readColor(details.length > 0 ? details : takeColorDetails(queue));
      if (color === undefined || code === UNDERLINE_COLOR) continue;
      draft[code === FOREGROUND ? 'fg' : 'bg'] = color;
    } else if (code === 4 && details[0] === 0) {
      draft.underline = undefined;
    } else {
      Object.assign(draft, SWITCHES[code] ?? basicColor(code));
    }
  }
  return draft;
}

function basicColor(code: number): Style | undefined {
  if (code >= 30 && code <= 37) return { fg: code - 30 };
  if (code >= 40 && code <= 47) return { bg: code - 40 };
  if (code >= 90 && code <= 97) return { fg: code - 90 + 8 };
  if (code >= 100 && code <= 107) return { bg: code - 100 + 8 };
  return undefined;
}

/** In the semicolon form, a colour's details are the parameters that follow. */
function takeColorDetails(queue: string[]): number[] {
  return queue.splice(0, Number(queue[0]) === DIRECT ? 4 : 2).map(Number);
}

function readColor([form, ...values]: number[]): Color | undefined {
  // ITU-T T.416 puts a colour space before red, green and blue, which most senders leave out.
  const channels = values.length > 3 ? values.slice(1, 4) : values;
  if (!channels.every((value) => value <= 255)) return undefined;
  if (form === INDEXED) return channels[0];
  if (form !== DIRECT || channels.length < 3) return undefined;
  return `#${Buffer.from(channels).toString('hex')}`;
}
