import colorsByName from 'color-name';
import type { Color, Style, TextLink } from 'mudlark/plugin-sdk';
import type { Attributes } from './syntax.js';

/** What an element does to the text up to its closing tag. */
export interface Effect {
  readonly style?: Style;
  /** Makes the link, once its text is known. */
  readonly link?: (text: string) => TextLink | undefined;
}

interface Element {
  /** Players may use it: it works on open lines too. */
  readonly isOpen?: boolean;
  /** Its attributes, in the order in which they go without names. */
  readonly attributes?: readonly string[];
  readonly keywords?: readonly string[];
  effect(attributes: Attributes): Effect;
}

const styling = (style: Style): Element => ({ isOpen: true, effect: () => ({ style }) });

const color: Element = {
  isOpen: true,
  attributes: ['fore', 'back'],
  effect: (given) => ({ style: colored(given.get('fore'), given.get('back')) }),
};

const font: Element = {
  isOpen: true,
  attributes: ['face', 'size', 'color', 'back'],
  effect: (given) => ({ style: colored(given.get('color'), given.get('back')) }),
};

const send: Element = {
  attributes: ['href', 'hint', 'expire'],
  keywords: ['prompt'],
  effect: (given) => ({
    link(text) {
      // With PROMPT the command is only a start for the user to finish, and must not be sent.
      if (given.has('prompt')) return undefined;
      const [first = ''] = (given.get('href') || '&text;').split('|');
      return { send: first.replace('&text;', () => text) };
    },
  }),
};

const anchor: Element = {
  attributes: ['href', 'hint', 'expire'],
  effect: (given) => ({
    link(text) {
      const url = (given.get('href') ?? '').replace('&text;', () => text);
      return /^(https?|mailto):/i.test(url) ? { url } : undefined;
    },
  }),
};

const NAMED: readonly (readonly [names: string, Element])[] = [
  ['b bold strong h high', styling({ bold: true })],
  ['i italic em', styling({ italic: true })],
  ['u underline', styling({ underline: true })],
  ['s strikeout', styling({ strike: true })],
  ['h1 h2 h3 h4 h5 h6', { effect: () => ({ style: { bold: true } }) }],
  ['c color', color],
  ['font', font],
  ['send', send],
  ['a', anchor],
];

/** The elements of MXP that enclose text, by each of their names. */
export const ELEMENTS: ReadonlyMap<string, Element> = new Map(
  NAMED.flatMap(([names, element]) => names.split(' ').map((name) => [name, element] as const)),
);

function colored(foreground = '', background = ''): Style {
  const fg = colorOf(foreground);
  const bg = colorOf(background);
  return { ...(fg && { fg }), ...(bg && { bg }) };
}

/** An HTML colour name or `#rrggbb`. What follows a comma, such as `blink`, is ignored. */
function colorOf(value: string): Color | undefined {
  const [name = ''] = value.toLowerCase().split(',');
  if (/^#[0-9a-f]{6}$/.test(name)) return name as Color;
  if (!Object.hasOwn(colorsByName, name)) return undefined;
  return `#${Buffer.from(colorsByName[name as keyof typeof colorsByName]).toString('hex')}`;
}
