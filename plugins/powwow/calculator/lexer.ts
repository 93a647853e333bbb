import type { Input } from 'mudlark/plugin-sdk';
import { Abort, excerpt } from '../language/errors.js';
import { unescape } from '../language/escapes.js';
import { syntaxOf } from '../language/syntax.js';
import type { Sigil, Variable } from '../language/variables.js';
import { readDigits, type Value, wrap } from './values.js';

export type Token = { readonly start: number; readonly end: number } & (
  | { readonly type: 'literal'; readonly value: Value }
  | { readonly type: 'variable'; readonly variable: Variable }
  /** An operator, a bracket or a keyword. */
  | { readonly type: 'symbol'; readonly symbol: string }
);

const SPACE = /\s*/y;
const NAME = /[A-Za-z_]\w*/y;
const NUMBER = /\d+(?:#[\dA-Za-z]+)*|(?:#[\dA-Za-z]+)+/y;
const SIGNED_DECIMAL = /[+-]?\d+/y;
const SYMBOL = new RegExp(
  [
    'timer|map|noattr|attr|rand',
    /[.:][<>?]|[<>][.:](?!\?)/.source,
    /\+\+|--/.source,
    /(?:<<|>>|&&|\|\||\^\^|[-+*/%&|^<>=!])=?/.source,
    /[~.:?,()$@]/.source,
  ].join('|'),
  'y',
);

function matchAt(pattern: RegExp, text: string, index: number): string {
  pattern.lastIndex = index;
  return pattern.exec(text)?.[0] ?? '';
}

/** Captured text can be in a string, a number or part of a variable's name, and nothing else. */
export function tokenize(source: Input): Token[] {
  const mask = syntaxOf(source);
  const tokens: Token[] = [];
  let index = matchAt(SPACE, source.text, 0).length;
  while (index < mask.length) {
    const token = readToken(source, mask, index);
    tokens.push(token);
    index = token.end + matchAt(SPACE, source.text, token.end).length;
  }
  return tokens;
}

function readToken(source: Input, mask: string, start: number): Token {
  const first = mask[start];
  if (first === '"') return readString(source, mask, start);

  const name = first === '$' || first === '@' ? matchAt(NAME, source.text, start + 1) : '';
  if (name) {
    const variable = { sigil: first as Sigil, name };
    return { type: 'variable', variable, start, end: start + 1 + name.length };
  }

  const isData = source.hasData(start, start + 1);
  const digits = matchAt(isData ? SIGNED_DECIMAL : NUMBER, source.text, start);
  if (digits) {
    return { type: 'literal', value: readNumber(digits), start, end: start + digits.length };
  }

  const symbol = matchAt(SYMBOL, mask, start);
  if (symbol) return { type: 'symbol', symbol, start, end: start + symbol.length };

  const rest = excerpt(source.text.slice(start));
  throw new Abort(
    isData
      ? `Captured text, "${rest}", is not a number. Put it in quotes to use it as a string.`
      : `The calculator cannot read "${rest}". Strings go in quotes, and variables after $ or @.`,
  );
}

function readString(source: Input, mask: string, start: number): Token {
  const close = mask.indexOf('"', start + 1);
  if (close === -1) {
    throw new Abort(`The string ${excerpt(source.text.slice(start))} needs a closing quote.`);
  }
  return {
    type: 'literal',
    value: unescape(source.slice(start + 1, close)),
    start,
    end: close + 1,
  };
}

/** `12`, `#ff`, `2#101`, or a chain such as `3#12#100` in which each number is the next one's base. */
function readNumber(written: string): bigint {
  const [first, ...rest] = written.replace(/^[+-]/, '').split('#');
  let value = first ? readDigits(first, 10n) : 16n;
  for (const digits of rest) {
    if (value < 2n || value > 36n) throw new Abort(`Bases run from 2 to 36, so ${value} is none.`);
    value = readDigits(digits, value);
  }
  return written.startsWith('-') ? wrap(-value) : value;
}
