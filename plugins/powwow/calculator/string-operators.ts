import { Input } from 'mudlark/plugin-sdk';
import { Abort } from '../language/errors.js';
import { checkLength, EMPTY } from '../language/syntax.js';
import { findWords, type Stretch } from '../language/words.js';
import { COMPARISONS } from './number-operators.js';
import type { Value } from './values.js';

export interface StringSettings {
  /** What separates words. */
  readonly delimiters: string;
  readonly longestString: number;
}

/** The words or characters of a string. */
interface Units {
  readonly length: number;
  at(index: number): Stretch | undefined;
}

/** A longer string with any data in it is all data, or a loop could make millions of stretches. */
const LONGEST_MIXED = 16_384;
const SURROGATE = /[\ud800-\udfff]/;

/** `:` counts in words, and `.` in characters. */
export function unitsOf(text: string, operator: string, delimiters: string): Units {
  if (operator.includes(':')) return findWords(text, delimiters);
  if (!SURROGATE.test(text)) return { length: text.length, at: (index) => [index, index + 1] };
  return Array.from(text.matchAll(/[^]/gu), ({ 0: found, index }) => [index, index + found.length]);
}

function compare(left: string, right: string): bigint {
  if (left === right) return 0n;
  return left < right ? -1n : 1n;
}

/** Gives nothing for an operator that takes no two strings. */
export function combineStrings(
  operator: string,
  left: Input,
  right: Input,
  settings: StringSettings,
): Value | undefined {
  switch (operator) {
    case '+':
      checkLength(left.text.length + right.text.length, settings.longestString);
      return concatenate(left, right);
    case '-':
      return compare(left.text, right.text);
    case '?': {
      const index = left.text.indexOf(right.text);
      return index === -1 ? 0n : BigInt(unitsOf(left.text.slice(0, index), '.', '').length + 1);
    }
    default:
      return COMPARISONS[operator]?.(compare(left.text, right.text), 0n);
  }
}

/** Gives nothing for an operator that takes no string and number. */
export function combineWithNumber(
  operator: string,
  text: Input,
  count: bigint,
  settings: StringSettings,
): Value | undefined {
  if (operator === '*') return repeat(text, Number(count), settings.longestString);
  if (!/[.:]/.test(operator)) return undefined;
  if (count < 1n) throw new Abort(`Words and characters count from 1, so there is no ${count}.`);

  const units = unitsOf(text.text, operator, settings.delimiters);
  const fromRight = /^[<>]/.test(operator);
  const keepsStart = operator.includes('<');
  const keepsEnd = operator.includes('>');
  const index = fromRight ? units.length - Number(count) : Number(count) - 1;
  const marked = index >= 0 && index < units.length ? units.at(index) : undefined;
  if (!marked) return (fromRight ? keepsEnd : keepsStart) ? text : EMPTY;
  return text.slice(keepsStart ? 0 : marked[0], keepsEnd ? undefined : marked[1]);
}

function concatenate(left: Input, right: Input): Input {
  const isLong = left.text.length + right.text.length > LONGEST_MIXED;
  if (isLong && (left.hasData() || right.hasData())) return Input.data(left.text + right.text);
  return Input.join([left, right]);
}

function repeat(text: Input, count: number, longest: number): Input {
  if (count < 0) throw new Abort(`A string cannot be repeated ${count} times.`);
  checkLength(text.text.length * count, longest);
  if (!text.hasData()) return Input.from(text.text.repeat(count));
  return Input.data(text.text.repeat(count));
}
