import { arg, definePlugin, joinText, styled, type StyledText } from 'mudlark/plugin-sdk';

// The terminal's palette is 16 basic colours, a 6x6x6 cube of red, green and blue, and 24 greys.
const CUBE_START = 16;
const GREY_START = 232;
const BLACK = CUBE_START;
const WHITE = GREY_START - 1;
const DARK_BASIC_COLORS = [0, 1, 4, 5, 8, 12];

const RAINBOW = [196, 202, 208, 220, 226, 118, 46, 49, 51, 39, 69, 99, 165, 201];

/** Symbols are left alone, since an emoji of several parts must stay in one piece. */
const COLORABLE = /[\p{L}\p{N}\p{P}]\p{M}*/gu;

export default definePlugin({
  id: 'colors',
  name: 'Colours',
  version: '1.0.0',
  apiVersion: '1.0',
  authors: ['The Mudlark authors'],
  category: 'Looking in',
  summary: 'Shows the 256 colours with their codes, and rainbow text.',
  actions: [
    { label: 'Show the colours', run: (hub) => table().forEach((line) => hub.notify.info(line)) },
  ],

  load(hub) {
    hub.commands.add({
      name: 'colors list',
      summary: 'Shows the 256 colours, each with the code that styles take.',
      run: ({ reply }) => table().forEach((line) => reply(line)),
    });
    hub.commands.add({
      name: 'colors rainbow',
      summary: 'Shows text with each letter in the next colour of the rainbow.',
      args: { text: arg.rest() },
      run: ({ args, reply }) => reply(rainbow(args.text)),
    });
  },
});

function table(): StyledText[] {
  return [
    styled('Basic colours'),
    ...swatchRows(0, CUBE_START, 8),
    styled('Colour cube: 16 + 36 x red + 6 x green + blue, each from 0 to 5'),
    ...swatchRows(CUBE_START, GREY_START, 12),
    styled('Greys'),
    ...swatchRows(GREY_START, 256, 12),
    styled('Use a code as a colour: /highlight add gold "coins" bold 220 on 17'),
  ];
}

function swatchRows(first: number, end: number, perRow: number): StyledText[] {
  const rows = [];
  for (let start = first; start < end; start += perRow) {
    const swatches = Array.from({ length: perRow }, (_, column) => swatch(start + column));
    rows.push(joinText(['  ', ...swatches]));
  }
  return rows;
}

function swatch(code: number): StyledText {
  return styled(`${code} `.padStart(4), { bg: code, fg: isDark(code) ? WHITE : BLACK });
}

function isDark(code: number): boolean {
  if (code < CUBE_START) return DARK_BASIC_COLORS.includes(code);
  if (code >= GREY_START) return code < GREY_START + 12;
  // Green carries most of a colour's brightness.
  const green = Math.floor((code - CUBE_START) / 6) % 6;
  return green < 2;
}

function rainbow(text: string): StyledText {
  const spans = [...text.matchAll(COLORABLE)].map((letter, count) => ({
    start: letter.index,
    end: letter.index + letter[0].length,
    style: { fg: RAINBOW[count % RAINBOW.length] },
  }));
  return { text, spans };
}
