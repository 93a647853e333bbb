import { escapeRegex, type Input, messageOf, UserError } from 'mudlark/plugin-sdk';
import { excerpt } from './errors.js';

/** POSIX.1-2017, Base Definitions 7.3.1, in the POSIX locale. */
const CLASSES = new Map(
  Object.entries({
    alnum: 'A-Za-z0-9',
    alpha: 'A-Za-z',
    blank: ' \\t',
    cntrl: '\\x00-\\x1f\\x7f',
    digit: '0-9',
    graph: '!-~',
    lower: 'a-z',
    print: ' -~',
    punct: '!-/:-@\\[-`{-~',
    space: ' \\t-\\r',
    upper: 'A-Z',
    xdigit: '0-9A-Fa-f',
  }),
);

/** GNU's escapes that JavaScript spells otherwise. */
const ANCHORS = new Map(
  Object.entries({ '<': '\\b(?=\\w)', '>': '\\b(?<=\\w)', '`': '^', "'": '$' }),
);

/** An escape, a bracket expression (where `]` may come first and `\` is plain), or `{,n}`. */
const DIFFERENT = /\\([^])|\[(\^?)(\]?(?:\[:\w+:\]|\[[.=][^][.=]\]|[^\]])*)\]|\{,(?=\d)/g;
const BRACKET_ITEM = /\[:(\w+):\]|\[[.=]([^])[.=]\]|[\\[\]]/g;

/** Alternatives that are plain text, filling a group or the pattern. Escapes and brackets are skipped. */
const PLAIN_CHOICE = /\\[^]|\[(?:\\[^]|[^\]\\])*\]|(?<=^|\()([\w ',!-]*(?:\|[\w ',!-]*)+)(?=\)|$)/g;

/** Translates a POSIX extended regular expression. Data in it matches only itself. */
export function compilePosixRegex(pattern: Input): RegExp {
  const source = pattern
    .parts()
    .map(({ text, isData }) => (isData ? escapeRegex(text) : text))
    .join('');
  try {
    return new RegExp(source.replace(DIFFERENT, translate).replace(PLAIN_CHOICE, longestFirst));
  } catch (error) {
    const reason = messageOf(error).split(': ').at(-1);
    throw new UserError(`"${excerpt(pattern.text)}" is not a regular expression: ${reason}.`);
  }
}

/** POSIX takes the longest alternative that matches, and JavaScript the first. */
function longestFirst(found: string, choice?: string): string {
  const alternatives = choice?.split('|').sort((a, b) => b.length - a.length);
  return alternatives?.join('|') ?? found;
}

function translate(found: string, escaped?: string, negation?: string, items?: string): string {
  if (escaped !== undefined) return ANCHORS.get(escaped) ?? found;
  if (items === undefined) return '{0,';
  return `[${negation}${items.replace(BRACKET_ITEM, translateItem)}]`;
}

function translateItem(found: string, className?: string, character?: string): string {
  if (className === undefined) return escapeRegex(character ?? found);
  const members = CLASSES.get(className);
  if (!members) throw new Error(`there is no class [:${className}:]`);
  return members;
}
