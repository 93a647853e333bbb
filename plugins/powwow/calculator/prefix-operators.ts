import { randomBytes } from 'node:crypto';
import { Input } from 'mudlark/plugin-sdk';
import { sequenceOf } from '../language/attributes.js';
import { Abort } from '../language/errors.js';
import { unitsOf } from './string-operators.js';
import {
  expectNumber,
  expectString,
  leadingNumber,
  textOf,
  truth,
  type Value,
  wrap,
} from './values.js';

const LAST_CODE_POINT = 0x10ffffn;

export function applyPrefix(operator: string, value: Value, delimiters: string): Value {
  switch (operator) {
    case '-':
      return wrap(-expectNumber(value));
    case '!':
      return truth(expectNumber(value) === 0n);
    case '~':
      return ~expectNumber(value);
    case '%':
      return typeof value === 'bigint' ? textOf(value) : (leadingNumber(value.text) ?? 0n);
    case '*':
      return typeof value === 'bigint'
        ? characterOf(value)
        : BigInt(value.text.codePointAt(0) ?? 0);
    case '.?':
    case ':?':
      return BigInt(unitsOf(expectString(value).text, operator, delimiters).length);
    case 'rand':
      return randomBelow(expectNumber(value));
    case 'attr':
      return Input.from(sequenceOf(expectString(value).text));
    default:
      return expectNumber(value);
  }
}

/** It is data, or else a captured 59 could become a `;` that starts a command. */
function characterOf(code: bigint): Input {
  if (code < 0n || code > LAST_CODE_POINT) throw new Abort(`No character has the code ${code}.`);
  return Input.data(String.fromCodePoint(Number(code)));
}

function randomBelow(limit: bigint): bigint {
  if (limit < 1n) throw new Abort(`rand needs a number above 0, and was given ${limit}.`);
  return randomBytes(8).readBigUInt64LE() % limit;
}
