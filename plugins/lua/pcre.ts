import { escapeRegex, messageOf, UserError } from 'mudlark/plugin-sdk';

const LEADING_FLAGS = /^(\^?)\(\?([ims]+)\)/;
const TOKEN =
  /\\Q[^]*?(?:\\E|$)|\\[pPx]\{[^}]*\}|\\k<|\\[^]|\[:\w+:\]|\[\^?\]?|\(\?(?:P<|>)|\{\d+(?:,\d*)?\}|[^]/gu;
const QUANTIFIER = /^(?:[*+?]|\{\d.*)$/;
/** JavaScript would take any other escaped letter as the letter itself. */
const SHARED_ESCAPE = /^\\(?:[bBdDsSwWfnrtvcx\d]|k<|[pP]\{.*)$/;

const OUTSIDE_CLASS: Readonly<Record<string, string>> = {
  '\\A': '^',
  '\\Z': '$',
  '\\z': '$',
  '\\h': '[ \\t]',
  '(?P<': '(?<',
  '(?>': '(?:',
  '{': '\\{',
  '}': '\\}',
  ']': '\\]',
};

const INSIDE_CLASS: Readonly<Record<string, string>> = {
  '\\h': ' \\t',
  '[:alpha:]': 'a-zA-Z',
  '[:alnum:]': 'a-zA-Z0-9',
  '[:digit:]': '0-9',
  '[:lower:]': 'a-z',
  '[:upper:]': 'A-Z',
  '[:space:]': '\\s',
  '[:word:]': '\\w',
  '[:punct:]': '!-\\/:-@\\[-`{-~',
};

/** Reads a regex as Mudlet's users write it. Atomic groups and possessive repeats become plain. */
export function fromPcre(pattern: string): RegExp {
  const flags = LEADING_FLAGS.exec(pattern)?.[2] ?? '';
  // Only properties need the `u` flag, under which much that PCRE allows is an error.
  const unicode = /\\[pP]\{/.test(pattern) ? 'u' : '';
  try {
    return new RegExp(translate(pattern.replace(LEADING_FLAGS, '$1')), flags + unicode);
  } catch (error) {
    throw new UserError(`the regex ${pattern} cannot be used: ${messageOf(error)}`);
  }
}

function translate(pattern: string): string {
  let source = '';
  let isInClass = false;
  let followsQuantifier = false;
  for (const [token] of pattern.matchAll(TOKEN)) {
    if (isInClass) {
      source += INSIDE_CLASS[token] ?? translateEscape(token);
      isInClass = token.startsWith('[:') || token.startsWith('\\') || !token.endsWith(']');
    } else if (token.startsWith('[')) {
      source += token.replace(/^(\[\^?)\]/, '$1\\]');
      isInClass = !token.startsWith('[:');
    } else if (token !== '+' || !followsQuantifier) {
      source += OUTSIDE_CLASS[token] ?? translateEscape(token);
    }
    followsQuantifier = !isInClass && QUANTIFIER.test(token);
  }
  return source;
}

function translateEscape(token: string): string {
  if (token.startsWith('\\Q')) return escapeRegex(token.slice(2).replace(/\\E$/, ''));
  if (token.startsWith('\\x{')) {
    return escapeRegex(String.fromCodePoint(parseInt(token.slice(3), 16)));
  }
  if (!token.startsWith('\\') || SHARED_ESCAPE.test(token)) return token;
  if (/[a-z]/i.test(token)) throw new Error(`${token} is not supported.`);
  return token === '\\-' ? '\\x2d' : escapeRegex(token.slice(1));
}
