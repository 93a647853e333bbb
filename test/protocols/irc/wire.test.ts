import { styled } from 'mudlark/plugin-sdk';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { foldCase } from '../../../protocols/irc/names.js';
import { readUrl } from '../../../protocols/irc/url.js';
import { readFormatting, stripFormatting } from '../../../protocols/irc/wire/formatting.js';
import { checkLine, formatLine } from '../../../protocols/irc/wire/line.js';
import { splitText } from '../../../protocols/irc/wire/split.js';

describe('formatting', () => {
  const runs = (raw: string) => {
    const { text, spans } = styled(readFormatting(raw));
    return spans.map(({ start, end, style }) => [text.slice(start, end), style]);
  };

  it.each([
    [
      '\x02a\x1db\x02c\x0fd',
      [
        ['a', { bold: true }],
        ['b', { bold: true, italic: true }],
        ['c', { italic: true }],
      ],
    ],
    [
      '\x034,1a\x0312b\x03c',
      [
        ['a', { fg: 9, bg: 0 }],
        ['b', { fg: 12, bg: 0 }],
      ],
    ],
    ['\x03041,x', [['1,x', { fg: 9 }]]],
    ['\x0352a\x0399b', [['a', { fg: 196 }]]],
    ['\x04FF8800a\x04b', [['a', { fg: '#ff8800' }]]],
  ])('reads %j', (raw, expected) => {
    expect(runs(raw)).toEqual(expected);
  });

  it('gives text without controls, and spans in order within it', () => {
    const unit = fc.constantFrom(...'\x02\x03\x04\x0f\x1b\x1f\r1,a9f é');
    fc.assert(
      fc.property(fc.string({ unit, maxLength: 40 }), (raw) => {
        const { text, spans } = styled(readFormatting(raw));
        expect(text).toBe(stripFormatting(raw));
        expect(text).not.toMatch(/[\0-\x1f]/);
        const edges = [0, ...spans.flatMap(({ start, end }) => [start, end]), text.length];
        expect(edges).toEqual(edges.toSorted((a, b) => a - b));
      }),
    );
  });
});

describe('splitting', () => {
  it('loses nothing, and each piece is whole and fits', () => {
    const unit = fc.constantFrom('a', ' ', 'é', '文', '👋', '\u0301', '👩‍👩‍👧');
    const text = fc.string({ unit, maxLength: 200, size: 'max' });
    fc.assert(
      fc.property(text, fc.integer({ min: 4, max: 60 }), (text, limit) => {
        const pieces = [...splitText(text, limit)].map((piece) => Buffer.from(piece));
        expect(pieces.join('')).toBe(text);
        expect(pieces.filter(({ length }) => length === 0 || length > limit)).toEqual([]);
      }),
    );
  });

  it('keeps words and graphemes together where it can', () => {
    expect([...splitText('one two three', 10)]).toEqual(['one two ', 'three']);
    expect([...splitText('abc👩‍👩‍👧', 20)]).toEqual(['abc', '👩‍👩‍👧']);
  });
});

it('refuses a line whose words or length would change its meaning', () => {
  expect(() => formatLine(['KICK', '#room', 'a b'])).toThrow('one word');
  expect(() => formatLine(['KICK', ':x'])).toThrow('one word');
  expect(() => checkLine('é'.repeat(256))).toThrow('Shorten it by 2 bytes');
  expect(() => checkLine(`@tag=${'x'.repeat(600)} PING x`)).not.toThrow();
});

it.each([
  ['ascii', 'a[]\\^É'],
  ['strict-rfc1459', 'a{}|^É'],
  ['rfc1459', 'a{}|~É'],
  ['rfc8265', 'a[]\\^é'],
])('folds case as %s does', (mapping, key) => {
  expect(foldCase('A[]\\^É', mapping)).toBe(key);
});

it.each([
  ['irc://h', 6667, false, undefined],
  ['ircs://n@h/#room', 6697, true, '#room'],
  ['irc://h:7000/##room', 7000, false, '##room'],
  ['irc://h/%23caf%C3%A9', 6667, false, '#café'],
  ['irc://h/#100%', 6667, false, '#100%'],
])('reads %s', (url, port, tls, room) => {
  expect(readUrl(new URL(url))).toEqual({ options: { port, tls }, room });
});
