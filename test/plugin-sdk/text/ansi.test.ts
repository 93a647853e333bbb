import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { AnsiDecoder, fromAnsi, joinText, styled, toAnsi } from 'mudlark/plugin-sdk';
import type { Style, StyledText } from 'mudlark/plugin-sdk';

const CONTROL = /[\x00-\x08\x0b-\x1f\x7f-\x9f]/;

const stylesOf = ({ text, spans }: StyledText) =>
  text.split('').map((_, at) => spans.find((span) => span.start <= at && at < span.end)?.style);

const FRAGMENTS = [
  ...['\x1b', '[', ']', 'P', '\\', '\x07', '\n', '\r', '\x9b', '\x9c', ';', ':', 'm', '?', ' '],
  ...['\x1b[', '0', '1', '31', '38;5;', '48:2::1:2:3', '\x1b]8;;', 'http://a.test/', 'x', 'é'],
];
const terminalOutput = fc.array(fc.constantFrom(...FRAGMENTS), { size: 'large', maxLength: 80 });

describe('fromAnsi', () => {
  it.each([
    ['1;31', { bold: true, fg: 1 }],
    ['01;044', { bold: true, bg: 4 }],
    [
      '2;3;4;5;7;9',
      { dim: true, italic: true, underline: true, blink: true, inverse: true, strike: true },
    ],
    ['1;2;3;4;5;7;9;22;23;24;25;27;29', undefined],
    ['97;100', { fg: 15, bg: 8 }],
    ['38;5;208;1', { fg: 208, bold: true }],
    ['48:5:17', { bg: 17 }],
    ['38;2;255;0;0', { fg: '#ff0000' }],
    ['38:2::255:0:0', { fg: '#ff0000' }],
    ['38:2:255:0:0', { fg: '#ff0000' }],
    ['38;5;999;4', { underline: true }],
    ['38;2;1', undefined],
    ['58;5;1', undefined],
    ['4:3', { underline: true }],
    ['4;4:0', undefined],
    ['34m\x1b[', undefined],
    ['34;;1', { bold: true }],
    ['31m\x1b[39m\x1b[1', { bold: true }],
    ['>4;1', undefined],
  ])('reads SGR %j', (parameters, style) => {
    const result = fromAnsi(`\x1b[${parameters}mx`);
    expect(result.text).toBe('x');
    expect(stylesOf(result)).toStrictEqual([style]);
  });

  it.each([
    ['private and intermediate sequences', '\x1b[?25la\x1b[1 mb', 'ab'],
    ['a window title', '\x1b]2;t\x07a\x1b]0;t\x1b\\b', 'ab'],
    ['an unended string, up to the end of its line', '\x1bPjunk\r\nb', '\nb'],
    ['cursor movement, erasure and reset', '\x1b[3;1H\x1b[J\x1bc\x1b(Bx', 'x'],
    ['a sequence that is cut short', '\x1b[3\x1b[mé\x1b[é', 'éé'],
    ['stray controls', 'a\r\0\x07\x7f\x9b\tb', 'a\tb'],
    ['what a backspace erases', '\b\baé\bb👋\b\n\bc', 'ab\nc'],
  ])('drops %s', (_, input, text) => {
    expect(fromAnsi(input)).toEqual({ text, spans: [] });
  });

  it('keeps spans in place around a backspace', () => {
    expect(fromAnsi('ab\x1b[31m\bc\x1b[32md\b')).toEqual(joinText(['a', styled('c', { fg: 1 })]));
  });

  it('carries colour over the end of a line, but not a link', () => {
    const link = { url: 'https://a.test/' };
    expect(stylesOf(fromAnsi('\x1b]8;id=1;https://a.test\x1b\\\x1b[0;31ma\nb'))).toEqual([
      { fg: 1, link },
      { fg: 1 },
      { fg: 1 },
    ]);
  });

  it.each(['send:quit', 'file:///etc/passwd', 'javascript:1'])('makes no link of %s', (url) => {
    expect(fromAnsi(`\x1b]8;;${url}\x1b\\a`)).toEqual({ text: 'a', spans: [] });
  });

  it('gives equal styles one object', () => {
    const [first, second] = fromAnsi('\x1b[1;31ma\x1b[m \x1b[31m\x1b[1mb').spans;
    expect(first!.style).toBe(second!.style);
  });

  it('reads more colours than it remembers', () => {
    const indexes = Array.from({ length: 10_000 }, (_, index) => index);
    const { spans } = fromAnsi(indexes.map((n) => `\x1b[38;2;0;${n >> 8};${n & 255}mx`).join(''));
    expect(spans.map(({ style }) => parseInt(String(style.fg).slice(1), 16))).toEqual(indexes);
  });
});

describe('AnsiDecoder', () => {
  it('gives the same text and styles however the stream is cut, and no controls', () => {
    fc.assert(
      fc.property(terminalOutput, (fragments) => {
        const input = fragments.join('');
        const decoder = new AnsiDecoder();
        const pieces = joinText(input.split('').map((character) => decoder.write(character)));
        const whole = fromAnsi(input);
        expect(pieces.text).toBe(whole.text);
        expect(stylesOf(pieces)).toEqual(stylesOf(whole));
        expect(whole.text).not.toMatch(CONTROL);
      }),
    );
  });

  it('skips an overlong sequence', () => {
    const decoder = new AnsiDecoder();
    const chunks = ['\x1b[', ...Array(100).fill('1;'.repeat(1000)), '31mx'];
    expect(joinText(chunks.map((chunk) => decoder.write(chunk)))).toEqual(styled('x'));
  });

  it('is not disturbed by its clone', () => {
    const decoder = new AnsiDecoder();
    decoder.write('\x1b[31m');
    expect(decoder.clone().write('a\x1b[0m\x1b[')).toEqual(styled('a', { fg: 1 }));
    expect(decoder.write('b')).toEqual(styled('b', { fg: 1 }));
  });
});

describe('toAnsi', () => {
  it.each<[Style, 4 | 8 | 24, string]>([
    [{ bold: true, fg: 1, bg: 12 }, 4, '1;31;104'],
    [{ fg: '#ff8700' }, 24, '38;2;255;135;0'],
    [{ fg: '#ff8700' }, 8, '38;5;208'],
    [{ bg: '#303030' }, 8, '48;5;236'],
    [{ fg: '#ff0000' }, 4, '91'],
    [{ fg: 17 }, 4, '34'],
    [{ fg: 244 }, 4, '90'],
  ])('writes %j at depth %i', (style, depth, codes) => {
    expect(toAnsi(styled('x', style), { depth })).toBe(`\x1b[${codes}mx\x1b[0m`);
  });

  it('writes plain text at depth 0', () => {
    expect(toAnsi(styled('x', { bold: true, fg: 1 }), { depth: 0 })).toBe('x');
  });

  it('marks only safe addresses as links, and only when asked', () => {
    const linkTo = (url: string) => styled('x', { link: { url } });
    expect(toAnsi(linkTo('https://a.test/\x1b\\\x9c'), { links: true })).toBe(
      '\x1b]8;;https://a.test/%1B/%C2%9C\x1b\\x\x1b]8;;\x1b\\',
    );
    expect(toAnsi(linkTo('https://a.test/'))).toBe('x');
    expect(toAnsi(linkTo('file:///etc/passwd'), { links: true })).toBe('x');
    expect(toAnsi(styled('x', { link: { send: 'quit' } }), { links: true })).toBe('x');
  });

  it('lets no control through', () => {
    fc.assert(
      fc.property(terminalOutput, (fragments) => {
        const output = toAnsi(
          joinText([fragments.join(''), styled(fragments.join(''), { fg: 1 })]),
        );
        expect(output.replace('\x1b[31m', '').replace(/\x1b\[0m$/, '')).not.toMatch(CONTROL);
      }),
    );
  });

  it('writes what fromAnsi reads back', () => {
    fc.assert(
      fc.property(terminalOutput, (fragments) => {
        const text = fromAnsi(fragments.join(''));
        expect(fromAnsi(toAnsi(text, { links: true }))).toEqual(text);
      }),
    );
  });
});
