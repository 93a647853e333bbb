import fc from 'fast-check';
import {
  decodeText,
  decodeTextFile,
  joinText,
  parseStyle,
  restyleText,
  sliceText,
  styled,
} from 'mudlark/plugin-sdk';
import { expect, test } from 'vitest';

test('restyling lays a style over a stretch and keeps the rest', () => {
  const text = joinText([styled('ab', { fg: 1 }), 'cd']);
  expect(restyleText(text, 1, 3, { bold: true }).spans).toEqual([
    { start: 0, end: 1, style: { fg: 1 } },
    { start: 1, end: 2, style: { fg: 1, bold: true } },
    { start: 2, end: 3, style: { bold: true } },
  ]);
  expect(sliceText(text, 1)).toEqual({
    text: 'bcd',
    spans: [{ start: 0, end: 1, style: { fg: 1 } }],
  });
});

test('styles are read from words', () => {
  expect(parseStyle('bold bright-red on #001122')).toEqual({ bold: true, fg: 9, bg: '#001122' });
  expect(() => parseStyle('red on')).toThrow('not a whole style');
});

test('stray bytes are read as Windows-1252, beside UTF-8', () => {
  expect(decodeText(Buffer.from([0x93, 0xc3, 0xa9, 0xe9, 0x94]))).toBe('“éé”');
  fc.assert(
    fc.property(fc.string({ unit: 'binary' }), (text) => {
      expect(decodeText(Buffer.concat([Buffer.from(text), Buffer.from([0xff])]))).toBe(`${text}ÿ`);
    }),
  );
});

test.each([
  ['UTF-8 with a BOM', Buffer.from('\ufeffcafé\r\nx')],
  ['Latin-1', Buffer.from('café\rx', 'latin1')],
  ['UTF-16', Buffer.from('\ufeffcafé\r\nx', 'utf16le')],
  ['big-endian UTF-16 without a BOM', Buffer.from('café\nx', 'utf16le').swap16()],
])('a file in %s reads like a clean one', (_name, bytes) => {
  expect(decodeTextFile(bytes)).toBe('café\nx');
});
