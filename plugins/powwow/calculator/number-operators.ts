import { Abort } from '../language/errors.js';
import { truth } from './values.js';

type Operator = (left: bigint, right: bigint) => bigint;

function divisor(value: bigint): bigint {
  if (value === 0n) throw new Abort('Division by zero.');
  return value;
}

function remainder(left: bigint, right: bigint): bigint {
  const modulus = divisor(right < 0n ? -right : right);
  return ((left % modulus) + modulus) % modulus;
}

/** Only the low six bits count, as on a 64-bit processor. */
const SHIFT_MASK = 63n;

export const COMPARISONS: Readonly<Record<string, Operator>> = {
  '<': (left, right) => truth(left < right),
  '<=': (left, right) => truth(left <= right),
  '>': (left, right) => truth(left > right),
  '>=': (left, right) => truth(left >= right),
  '==': (left, right) => truth(left === right),
  '!=': (left, right) => truth(left !== right),
};

export const NUMBER_OPERATORS: Readonly<Record<string, Operator>> = {
  ...COMPARISONS,
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / divisor(right),
  '%': remainder,
  '<<': (left, right) => left << (right & SHIFT_MASK),
  '>>': (left, right) => left >> (right & SHIFT_MASK),
  '&': (left, right) => left & right,
  '|': (left, right) => left | right,
  '^': (left, right) => left ^ right,
  '&&': (left, right) => truth(left !== 0n && right !== 0n),
  '||': (left, right) => truth(left !== 0n || right !== 0n),
  '^^': (left, right) => truth((left !== 0n) !== (right !== 0n)),
};
