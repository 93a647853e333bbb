// Turns the screen of a headless xterm.js into a picture.

const CELL = { width: 9, height: 19 };
const MARGIN = 14;
const FONT = "'DejaVu Sans Mono', Menlo, Consolas, monospace";
const BASIC_COLORS = [
  ...['#1c1c1c', '#e06c75', '#98c379', '#e5c07b', '#61afef', '#c678dd', '#56b6c2', '#c8ccd4'],
  ...['#6b717d', '#ff7b86', '#b1e18b', '#efd58d', '#7cc3ff', '#de9bf0', '#6fd6e3', '#ffffff'],
];
/** Fonts leave gaps between these, so they are drawn: the arms of each, as left, right, up, down. */
const LINES = {
  '─': 'lr',
  '│': 'ud',
  '┌': 'rd',
  '┐': 'ld',
  '└': 'ru',
  '┘': 'lu',
  '╭': 'rd',
  '╮': 'ld',
  '╰': 'ru',
  '╯': 'lu',
  '├': 'rud',
  '┤': 'lud',
  '┬': 'lrd',
  '┴': 'lru',
  '┼': 'lrud',
};
const ARMS = {
  l: `h-${CELL.width / 2}`,
  r: `h${CELL.width / 2}`,
  u: `v-${CELL.height / 2}`,
  d: `v${CELL.height / 2}`,
};

export function screenToSvg(xterm, { background = '#121212', foreground = '#d0d0d0' } = {}) {
  const buffer = xterm.buffer.active;
  const shapes = [];
  for (let y = 0; y < xterm.rows; y++) {
    const runs = runsOf(buffer.getLine(buffer.baseY + y), xterm.cols, foreground, background);
    shapes.push(...runs.flatMap((run) => shapesOf(run, y * CELL.height, background)));
  }
  const [width, height] = [xterm.cols * CELL.width, xterm.rows * CELL.height];
  const [outerWidth, outerHeight] = [width + 2 * MARGIN, height + 2 * MARGIN];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${outerWidth} ${outerHeight}" width="${outerWidth}" font-family="${FONT}" font-size="15">`,
    `<rect width="${outerWidth}" height="${outerHeight}" rx="10" fill="${background}"/>`,
    `<g transform="translate(${MARGIN} ${MARGIN})">`,
    ...shapes,
    `<rect x="${buffer.cursorX * CELL.width}" y="${buffer.cursorY * CELL.height}" width="2" height="${CELL.height}" fill="${foreground}"/>`,
    '</g></svg>\n',
  ].join('\n');
}

/** Stretches of cells that look alike. */
function runsOf(line, columns, foreground, background) {
  const runs = [];
  for (let x = 0; x < columns; x++) {
    const cell = line.getCell(x);
    const fg = cell.isFgDefault() ? foreground : colorOf(cell.getFgColor(), cell.isFgRGB());
    const bg = cell.isBgDefault() ? background : colorOf(cell.getBgColor(), cell.isBgRGB());
    const [ink, paper] = cell.isInverse() ? [bg, fg] : [fg, bg];
    const attributes = [
      `fill="${ink}"`,
      cell.isBold() && 'font-weight="bold"',
      cell.isDim() && 'opacity="0.6"',
      cell.isItalic() && 'font-style="italic"',
      cell.isUnderline() && 'text-decoration="underline"',
    ]
      .filter(Boolean)
      .join(' ');
    const last = runs.at(-1);
    if (last?.attributes === attributes && last.paper === paper) last.glyphs.push(cell.getChars());
    else runs.push({ x, ink, paper, attributes, glyphs: [cell.getChars()] });
  }
  return runs;
}

function shapesOf({ x, ink, paper, attributes, glyphs }, top, background) {
  const left = (index) => (x + index) * CELL.width;
  const size = `width="${glyphs.length * CELL.width}" height="${CELL.height}"`;
  const path = glyphs
    .flatMap((glyph, index) => {
      const middle = `M${left(index + 0.5)} ${top + CELL.height / 2}`;
      return [...(LINES[glyph] ?? '')].map((arm) => middle + ARMS[arm]);
    })
    .join('');
  // Each word is pinned to its cells, whatever font the reader has.
  const letters = glyphs.map((glyph) => (glyph in LINES ? ' ' : glyph.slice(0, 1) || ' ')).join('');
  const words = [...letters.matchAll(/\S+/g)].map(({ 0: word, index }) => {
    const text = escape(glyphs.slice(index, index + word.length).join(''));
    return `<tspan x="${left(index)}">${text}</tspan>`;
  });
  return [
    paper !== background &&
      `<rect x="${left(0)}" y="${top}" ${size} fill="${paper}" shape-rendering="crispEdges"/>`,
    path && `<path d="${path}" stroke="${ink}" stroke-linecap="square"/>`,
    words.length > 0 && `<text y="${top + 14}" ${attributes}>${words.join('')}</text>`,
  ].filter(Boolean);
}

/** xterm's palette: 16 basic colours, a 6x6x6 cube, and 24 greys. */
function colorOf(value, isRgb) {
  if (isRgb) return `#${value.toString(16).padStart(6, '0')}`;
  if (value < 16) return BASIC_COLORS[value];
  const level = (weight) => [0, 95, 135, 175, 215, 255][Math.floor((value - 16) / weight) % 6];
  const grey = 8 + 10 * (value - 232);
  const [red, green, blue] = value >= 232 ? [grey, grey, grey] : [level(36), level(6), level(1)];
  return colorOf((red << 16) | (green << 8) | blue, true);
}

function escape(text) {
  return text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
}
