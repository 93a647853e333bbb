// The parsers search a mask: a string as long as the input, with all that is not syntax blanked.
import { Input } from 'mudlark/plugin-sdk';
import { LimitReached } from './errors.js';
import { LARGEST_TEXT } from './limits.js';

const BLANK = '\uffff';

/** A run of backslashes escapes the next character, unless backticks end the run. */
const ESCAPE = /\\+(?:`+|[^])?/;
/** powwow saves the `;` of a colour or key code without an escape, so it separates nothing. */
const CONTROL_SEQUENCE = /(?:\x1b|\\033|\^\[)\[\d[\d;]*(?=[A-Za-z~])/;
const ESCAPED = new RegExp(`${CONTROL_SEQUENCE.source}|${ESCAPE.source}`, 'g');

export const EMPTY = Input.from('');

/** The text with its data blanked. */
export function withoutData(input: Input): string {
  if (!input.hasData()) return input.text;
  return input
    .parts()
    .map(({ text, isData }) => (isData ? BLANK.repeat(text.length) : text))
    .join('');
}

/** The text with its data, its escapes and the characters that they escape blanked. */
export function syntaxOf(input: Input): string {
  return withoutData(input).replace(ESCAPED, (found) => BLANK.repeat(found.length));
}

/** Replaces each stretch of `input` whose place in `mask` matches. */
export function replaceIn(
  input: Input,
  mask: string,
  pattern: RegExp,
  replacement: (match: RegExpExecArray) => string | Input,
): Input {
  const pieces: (string | Input)[] = [];
  let covered = 0;
  for (const match of mask.matchAll(pattern)) {
    pieces.push(input.slice(covered, match.index), replacement(match));
    covered = match.index + match[0].length;
  }
  return pieces.length === 0 ? input : joinWithinLimit([...pieces, input.slice(covered)]);
}

export function joinWithinLimit(pieces: readonly (string | Input)[]): Input {
  checkLength(pieces.reduce((sum, piece) => sum + piece.toString().length, 0));
  return Input.join(pieces);
}

export function checkLength(length: number, limit = LARGEST_TEXT): void {
  if (length <= limit) return;
  throw new LimitReached(`A text would be ${length} characters long, and the limit is ${limit}.`);
}

export function trimStart(input: Input): Input {
  const start = input.text.search(/[^ \t]|$/);
  return start === 0 ? input : input.slice(start);
}

export function trim(input: Input): Input {
  const trimmed = trimStart(input);
  return trimmed.slice(0, trimmed.text.trimEnd().length);
}

/** powwow takes one space as a separator, and any more as text. */
export function skipSpace(input: Input): Input {
  return input.text.startsWith(' ') ? input.slice(1) : input;
}

/** The first word, and what follows the one space after it. */
export function splitWord(input: Input): [word: Input, rest: Input] {
  const trimmed = trimStart(input);
  const end = trimmed.text.search(/[ \t]/);
  return end === -1 ? [trimmed, EMPTY] : [trimmed.slice(0, end), trimmed.slice(end + 1)];
}

/** What stands before and after an index. With -1, there is nothing after. */
export function splitAt(input: Input, index: number): [before: Input, after: Input | undefined] {
  return index === -1 ? [input, undefined] : [input.slice(0, index), input.slice(index + 1)];
}

/** Splits `name=value` at the first `=` that is not escaped. */
export function splitDefinition(input: Input): [name: Input, value: Input | undefined] {
  return splitAt(input, syntaxOf(input).indexOf('='));
}
