import fc from 'fast-check';
import { Input, UserError } from 'mudlark/plugin-sdk';
import { describe, expect, it } from 'vitest';
import { calculate } from '../../../plugins/powwow/calculator/evaluator.js';
import { initialValue } from '../../../plugins/powwow/language/variables.js';

const raw = String.raw;

function valueOf(source) {
  const variables = new Map();
  const value = calculate(Input.from(source), {
    delimiters: ' ;',
    longestString: 10_000,
    timer: 1234n,
    map: 'nne',
    exists: ({ sigil, name }) => variables.has(sigil + name),
    read: ({ sigil, name }) => variables.get(sigil + name) ?? initialValue(sigil),
    write: ({ sigil, name }, given) => variables.set(sigil + name, given),
  });
  return typeof value === 'bigint' ? value : value.text;
}

describe('the calculator', () => {
  it.each([
    ['1|2&4', 1n],
    ['1|2^3', 1n],
    ['1||1^^1', 1n],
    ['2==2<3', 1n],
    ['1<<2+1', 8n],
    ['!0+1', 2n],
    ['~5', -6n],
    ['-9/2', -4n],
    ['-7%-3', 2n],
    ['1<<64', 1n],
    ['9223372036854775807+1', -9223372036854775808n],
    ['99999999999999999999', 7766279631452241919n],
    ['#ff+36#z+010', 300n],
    ['- 3#12#100', -25n],
    ['rand 1+5', 5n],
    ['timer', 1234n],
    ['map', 'nne'],
    ['@a=2, @a+(@a=10)', 20n],
    ['@a=1, @a+++@a', 3n],
    ['@-1++, @(1-2)', 1n],
    ['@a=6, @a&&=3, @a^^=0, @a<<=4', 16n],
    ['0 && (@a=5), @a', 5n],
    ['$p="q", $$p="found", $q', 'found'],
    ['$s="ab", $s*=2, $s+="c"', 'ababc'],
    ['"a"-"z"', -1n],
    ['"a"<"B"', 0n],
    ['"abc"?"b"*2', 4n],
    ['*"ab".2', 98n],
    ['%2*3', '222'],
    ['%" 12ab"+%"x"', 12n],
    [':?"a b  c;d"', 4n],
    ['"ab cd":2.1', 'c'],
    ['"a b":5+"a".2', ''],
    ['" a  b  c":<2', ' a  b'],
    ['"a b c":>5+"a b c"<:5', ''],
    ['"a b c":<5+"|"+"a b c">:5', 'a b c|a b c'],
    ['"abcd".>.?"ab"', 'bcd'],
    ['"abcdef"<.2>.2', 'de'],
    ['"a👋b".2+%.?"a👋b"', '👋3'],
    [raw`"\101\61\\x\"` + '\\`"', 'A61\\x"\\'],
    ['attr "bold red on BLUE"+noattr', '\x1b[31;104m\x1b[1m\x1b[m'],
  ])('gives %s', (source, expected) => expect(valueOf(source)).toBe(expected));

  it.each([
    ['1/0', 'Division by zero'],
    ['"a"+1', '+ cannot stand between a string and a number'],
    ['$a=1', 'Expected a string'],
    ['5=1', 'Only a variable'],
    ['@-51', 'They run from -50 to 9'],
    ['$"a b"', 'cannot name a variable'],
    ['"abc".0', 'count from 1'],
    ['2#2', 'not a digit in base 2'],
    ['rand 0', 'above 0'],
    ['1 2', 'Expected an operator before "2"'],
    ['(1', 'Expected an operator or ) at the end'],
    ['"a', 'closing quote'],
    ['orc', 'Strings go in quotes'],
    ['"ab"*9999999999999', 'the limit is 10000'],
    ['attr "loud"', 'not an attribute'],
  ])('refuses %s', (source, message) => expect(() => valueOf(source)).toThrow(message));

  it('limits nesting, and not length', () => {
    expect(valueOf('1+'.repeat(20_000) + '1')).toBe(20_001n);
    for (const opener of ['(', '-', '$', '@a=']) {
      expect(() => valueOf(opener.repeat(20_000) + '1')).toThrow('nested 100 deep');
    }
  });

  it('does arithmetic in 64 bits', () => {
    const number = fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n });
    fc.assert(
      fc.property(number, number, number, (a, b, c) => {
        expect(valueOf(`(${a})+(${b})*(${c})`)).toBe(BigInt.asIntN(64, a + b * c));
      }),
    );
  });

  it('gives a value or a clear error for any tokens', () => {
    const token = fc.constantFrom(
      ...'0 1 7 99999999999 #f "" "a b" @a $s @ $ ( ) , + - * / % << < == ! ~ ++ = += *= . : ? .? :> <. rand attr map'.split(
        ' ',
      ),
    );
    fc.assert(
      fc.property(fc.array(token, { maxLength: 7 }), (tokens) => {
        try {
          expect(['bigint', 'string']).toContain(typeof valueOf(tokens.join(' ')));
        } catch (error) {
          expect(error).toBeInstanceOf(UserError);
        }
      }),
      { numRuns: 3000 },
    );
  });
});
