import cssColors from 'color-name';
import {
  type Color,
  type Input,
  joinText,
  type Style,
  styled,
  type StyledText,
} from 'mudlark/plugin-sdk';

const TAG = /<(\/?[\w,:]+)>/g;
const ANSI_HUES = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];
const ATTRIBUTES = new Map([
  ['b', 'bold'],
  ['i', 'italic'],
  ['u', 'underline'],
  ['s', 'strike'],
]);

/** Mudlet's names are those of X11, which differ from those of CSS in these. */
const COLORS = new Map<string, readonly number[]>(
  Object.entries({
    ...cssColors,
    green: [0, 255, 0],
    gray: [190, 190, 190],
    grey: [190, 190, 190],
    maroon: [176, 48, 96],
    purple: [160, 32, 240],
    navyblue: [0, 0, 128],
    violetred: [208, 32, 144],
    lightgoldenrod: [238, 221, 130],
    lightslateblue: [132, 112, 255],
  }),
);

/** Reads `<red>`, `<white:blue>`, `<b>`, `</b>` and `<reset>`. Other tags, and any in data, stay text. */
export function fromColorTags(markup: Input): StyledText {
  const pieces: StyledText[] = [];
  let style: Style | undefined;
  let copied = 0;
  for (const { 0: whole, 1: tag = '', index } of markup.text.matchAll(TAG)) {
    const next = markup.hasData(index, index + whole.length) ? undefined : restyle(style, tag);
    if (!next) continue;
    pieces.push(styled(markup.text.slice(copied, index), style));
    style = Object.keys(next).length > 0 ? next : undefined;
    copied = index + whole.length;
  }
  return joinText([...pieces, styled(markup.text.slice(copied), style)]);
}

function restyle(style: Style | undefined, tag: string): Style | undefined {
  if (tag === 'reset' || tag === 'r') return {};
  const attribute = ATTRIBUTES.get(tag.replace(/^\//, ''));
  if (attribute) {
    const others = Object.entries(style ?? {}).filter(([name]) => name !== attribute);
    return Object.fromEntries(tag.startsWith('/') ? others : [...others, [attribute, true]]);
  }
  const [fg, bg] = tag.split(/[:,]/).map(colorNamed);
  if (fg === undefined && bg === undefined) return undefined;
  return { ...style, ...(fg !== undefined && { fg }), ...(bg !== undefined && { bg }) };
}

function colorNamed(written: string): Color | undefined {
  const name = written.toLowerCase().replaceAll('_', '');
  const [, light, hue = ''] = /^ansi(light)?(.+)/.exec(name) ?? [];
  if (ANSI_HUES.includes(hue)) return ANSI_HUES.indexOf(hue) + (light ? 8 : 0);
  if (/^\d+$/.test(hue) && Number(hue) < 256) return Number(hue);
  const channels = COLORS.get(name);
  return channels && `#${Buffer.from(channels).toString('hex')}`;
}
