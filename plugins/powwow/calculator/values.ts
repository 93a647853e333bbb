import { Input } from 'mudlark/plugin-sdk';
import { Abort, excerpt } from '../language/errors.js';

/** A 64-bit integer, or a string that knows which of its parts are captured text. */
export type Value = bigint | Input;

export function wrap(value: bigint): bigint {
  return BigInt.asIntN(64, value);
}

export function truth(holds: boolean): bigint {
  return holds ? 1n : 0n;
}

export function textOf(value: Value): Input {
  return typeof value === 'bigint' ? Input.from(String(value)) : value;
}

/** Reads digits in any base. Like C's arithmetic, it wraps round. */
export function readDigits(digits: string, base: bigint): bigint {
  let value = 0n;
  for (const character of digits) {
    const digit = BigInt(parseInt(character, 36));
    if (digit >= base) throw new Abort(`${character} is not a digit in base ${base}.`);
    value = wrap(value * base + digit);
  }
  return value;
}

/** The decimal number that a text starts with, if any. */
export function leadingNumber(text: string): bigint | undefined {
  const [, sign, digits] = /^\s*([+-]?)(\d+)/.exec(text) ?? [];
  if (digits === undefined) return undefined;
  return wrap(readDigits(digits, 10n) * (sign === '-' ? -1n : 1n));
}

export function expectNumber(value: Value): bigint {
  if (typeof value === 'bigint') return value;
  throw new Abort(
    `Expected a number, and found "${excerpt(value.text)}". A % before it converts it.`,
  );
}

export function expectString(value: Value): Input {
  if (typeof value !== 'bigint') return value;
  throw new Abort(`Expected a string, and found the number ${value}. A % before it converts it.`);
}
