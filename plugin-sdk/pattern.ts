import type { Pattern } from './commands.js';
import { messageOf, UserError } from './errors.js';
import { Input } from './input.js';

/** Makes text match itself in a regex, with or without the `u` flag. */
export function escapeRegex(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|/]/g, '\\$&');
}

/** Reads a `/regex/flags`, a `"wildcard text"` or a bare word. Parts that are data match only themselves. */
export function parsePattern(written: string | Input): Pattern {
  const input = Input.from(written);
  const source = input.hasData() ? withDataQuoted(input) : input.text;
  try {
    return { source, regex: source.startsWith('/') ? fromRegex(source) : fromWildcards(source) };
  } catch (error) {
    throw new UserError(`The pattern ${source} cannot be used: ${messageOf(error)}`);
  }
}

function withDataQuoted(input: Input): string {
  return input
    .parts()
    .map(({ text, isData }) => (isData ? quoteData(text, input.startsWith('/')) : text))
    .join('');
}

function quoteData(text: string, inRegex: boolean): string {
  return inRegex ? escapeRegex(text) : text.replace(/[\\*^$"/]/g, '\\$&');
}

function fromRegex(source: string): RegExp {
  const end = source.lastIndexOf('/');
  if (end === 0) throw new Error('it needs a / at its end.');
  return new RegExp(source.slice(1, end), source.slice(end + 1));
}

function fromWildcards(source: string): RegExp {
  const text = /^".*"$/s.test(source) ? source.slice(1, -1) : source;
  const tokens = text.match(/\\[\\*^$"/]|./gsu) ?? [];
  const pieces = tokens.map((token, index) => {
    const isLast = index === tokens.length - 1;
    if (token === '*') return isLast ? '(.*)' : '(.*?)';
    if ((token === '^' && index === 0) || (token === '$' && isLast)) return token;
    return escapeRegex(token.replace(/^\\(?=.)/, ''));
  });
  // A leading wildcard takes the start of the line anyway, and the anchor spares a quadratic search.
  return new RegExp((tokens[0] === '*' ? '^' : '') + pieces.join(''));
}
