import { Input, type StyledText, UserError } from 'mudlark/plugin-sdk';
import type { Scope } from '../calculator/evaluator.js';
import { COLOR_CODES, hasColorCodes, respellColorCodes, withColorCodes } from './color-codes.js';
import { escape, quote, unescape, writeSource } from './escapes.js';
import { LONGEST_PATTERN } from './limits.js';
import { compilePosixRegex } from './posix-regex.js';
import { fillHoles, hasHoles, substituteJustInTime } from './substitution.js';
import { replaceIn, withoutData } from './syntax.js';
import { matchWildcards, parseActionPattern, sieveOf, type WildcardPattern } from './wildcards.js';

type Captures = readonly (string | undefined)[];

/** The pattern of an `#action` or `#prompt`. */
export interface ActionPattern {
  /** What tells it from other patterns. */
  readonly text: string;
  /** As it goes in a file. */
  readonly written: string;
  readonly regex: boolean;
  /** For the trigger index: it passes at least the lines that match. */
  readonly sieve: RegExp;
  /** Whether a line that passed the sieve matches. Gives `$1` and on at their own indexes. */
  match(
    line: StyledText,
    sieved: readonly string[],
    surroundings: Surroundings,
  ): Captures | undefined;
}

export interface Surroundings {
  readonly scope: Scope;
  /** Runs a regex that the trigger index cannot watch over, within a time limit. */
  limit<Result>(step: () => Result): Result;
}

const ANY_TEXT = Input.from('&9');

export function checkPatternLength({ text }: Input): void {
  if (text.length <= LONGEST_PATTERN) return;
  throw new UserError(`A name or pattern has at most ${LONGEST_PATTERN} characters.`);
}

/** `computed` says that the source is the value of an expression. */
export function wildcardPattern(source: Input, computed: boolean): ActionPattern {
  checkPatternLength(source);
  const outline = unescape(fillHoles(source, () => ANY_TEXT));
  const isColored = hasColorCodes(outline.text);
  const parse = (pattern: Input): WildcardPattern =>
    parseActionPattern(isColored ? respellColorCodes(pattern) : pattern);
  const fixed = hasHoles(source) ? undefined : parse(outline);
  return {
    text: source.text,
    written: computed ? `(${quote(source)})` : writeSource(source),
    regex: false,
    sieve: sieveOf(
      parseActionPattern(replaceIn(outline, outline.text, COLOR_CODES, () => ANY_TEXT)),
    ),
    match(line, _sieved, { scope }) {
      const pattern = fixed ?? parse(unescape(substituteJustInTime(source, scope)));
      const subject = isColored ? withColorCodes(line) : line.text;
      return matchWildcards(pattern, subject, scope.delimiters)?.captures;
    },
  };
}

export function regexPattern(source: Input, computed: boolean): ActionPattern {
  checkPatternLength(source);
  const pattern = computed ? shortenRuns(source) : unescape(source);
  const regex = compilePosixRegex(pattern);
  const isColored = hasColorCodes(pattern.text);
  return {
    text: pattern.text,
    written: computed || source.startsWith('(') ? escape(pattern) : writeSource(source),
    regex: true,
    sieve: isColored ? /^/ : regex,
    match(line, sieved, { limit }) {
      if (isColored && line.spans.length === 0) return undefined;
      const found = isColored ? limit(() => regex.exec(withColorCodes(line))) : sieved;
      return found ? [undefined, ...found.slice(0, 9)] : undefined;
    },
  };
}

/**
 * The manual has `("\\1")` for `\1`, but powwow unescapes such a pattern twice, so files hold
 * `("\\\1")`. Keeping a lone backslash serves both.
 */
function shortenRuns(pattern: Input): Input {
  return replaceIn(pattern, withoutData(pattern), /\\(\\+)/g, ([, rest = '']) => rest);
}
