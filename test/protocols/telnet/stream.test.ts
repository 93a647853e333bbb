import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { joinText, styled } from 'mudlark/plugin-sdk';
import { DO, EOR, GA, GMCP, MCCP2, read, SB, utf8, WILL, zipped } from './harness.js';

const MIB = 1024 * 1024;
const COMPRESS = SB(MCCP2);

/** Reads the input whole and a byte at a time, which must come to the same. */
async function readBothWays(input: string, options?: Parameters<typeof read>[1]) {
  const whole = await read([input], options);
  const { messages, events } = await read([...input], options);
  expect({ messages, events }).toEqual({ messages: whole.messages, events: whole.events });
  return whole;
}

describe('lines', () => {
  it.each([
    ['every kind of line end', 'a\r\nb\n\rc\r\0\r\nd\n', ['a', 'b', 'c', 'd']],
    ['empty lines', '\r\n\na\r\n\r\n', ['', '', 'a', '']],
    ['a keep-alive', 'ab\xff\xf1cd\r\n', ['abcd']],
    ['backspaces', '\b\ba\xc3\xa9\bb\r\n', ['ab']],
    ['UTF-8', utf8('café 👋\r\n'), ['café 👋']],
    ['stray bytes, as Windows-1252', 'caf\xe9 \x80 \xc3\xa9\r\n', ['café € é']],
    ['private and intermediate sequences', '\x1b[?25la\x1b[1 mb\r\n', ['ab']],
    ['a title and an unended string', '\x1b]2;t\x07a\r\n\x1bPjunk\r\nb\r\n', ['a', '', 'b']],
    ['erasure and reset', `\x1b[3;1H\x1b[J\x1bcx\r\n\x1b[J\x1bcy${GA}`, ['x', 'y']],
    ['empty subnegotiations', `\xff\xfa\xff\xf0${SB(24)}ok\r\n`, ['ok']],
    ['sound requests, as text', '!!SOUND(../../x.wav)\r\n', ['!!SOUND(../../x.wav)']],
  ])('reads %s', async (_, input, lines) => {
    expect((await readBothWays(input)).lines).toEqual(lines);
  });

  it.each([
    ['latin1', 'a\xff\xffb', 'aÿb'],
    ['cp1251', '\xff\xff!', 'я!'],
    ['cp1251', '\xff!', 'я!'],
    ['cp437', '\x82', 'é'],
    ['big5', '\xa4\x40\xa5\x5c', '一功'],
    ['big5', '\xa4\xa4\x1b[32m\xa4\x1b[31m\xa4', '中中'],
    ['gb18030', '\x94\x39\xda\x33 ok', '💩 ok'],
    ['gbk', '\x94\x39\xda\x33 ok', expect.stringMatching(/ ok$/)],
  ])('decodes %s %j', async (encoding, input, line) => {
    expect((await readBothWays(`${input}\r\n`, { encoding })).lines).toEqual([line]);
  });

  it('takes no decoded character for IAC', async () => {
    const { messages } = await readBothWays('\xc3\xbf\x1b[31mx\r\n');
    expect(messages).toMatchObject([joinText(['ÿ', styled('x', { fg: 1 })])]);
  });

  it('carries colour to the next line, but not a link', async () => {
    const { messages } = await readBothWays('\x1b[31m\x1b]8;;http://a.test/\x1b\\a\r\nb\r\n');
    expect(messages.map(({ spans }) => spans[0]!.style)).toEqual([
      { fg: 1, link: { url: 'http://a.test/' } },
      { fg: 1 },
    ]);
  });
});

describe('prompts', () => {
  it.each([
    ['GA', `hp> ${GA}next\r\n`],
    ['EOR', `hp> ${EOR}next\r\n`],
    ['both', `hp> ${GA}${EOR}next\r\n`],
    ['GA and a line end', `hp> ${GA}\r\nnext\r\n${GA}`],
  ])('end once, at %s', async (_, input) => {
    expect((await readBothWays(input)).messages).toMatchObject([
      { kind: 'prompt', text: 'hp> ' },
      { kind: 'line', text: 'next' },
    ]);
  });

  it('are previewed without half a character or sequence', async () => {
    const { previews, lines } = await read(['caf\xc3', '\xa9\x1b', '[31m!', '\r\n']);
    expect(previews).toEqual(['caf', 'café', 'café!', undefined]);
    expect(lines).toEqual(['café!']);
    expect((await read(['\xa4\x40\xa4'], { encoding: 'big5' })).previews).toEqual(['一']);
  });
});

describe('subnegotiations', () => {
  it.each([
    ['a doubled IAC', 'x\xff\xffy', 'x\xffy'],
    ['a bare SE byte', utf8('"👋"'), utf8('"👋"')],
  ])('may hold %s', async (_, payload, expected) => {
    const { events, lines } = await readBothWays(`${SB(102, payload)}ok\n`);
    expect(events).toEqual([[102, expected]]);
    expect(lines).toEqual(['ok']);
  });

  it('are given up at any other command', async () => {
    expect(await readBothWays(`\xff\xfa\xc9A.B {}${GA}ok\r\n`)).toMatchObject({
      events: [],
      lines: ['ok'],
    });
  });
});

describe('compression', () => {
  it.each([
    ['starts in the middle of a read', `a\r\n${COMPRESS}${zipped('b\r\n')}`, ['a', 'b']],
    ['is followed by plain text', `${COMPRESS}${zipped('a\r\nb')}c\r\n`, ['a', 'bc']],
    ['starts again', `${COMPRESS}${zipped('a\n')}${COMPRESS}${zipped('b\n')}c\n`, ['a', 'b', 'c']],
    ['holds a second marker', COMPRESS + zipped(`a\n${COMPRESS}b\n`), ['a', 'b']],
  ])('%s', async (_, input, lines) => {
    expect((await readBothWays(input)).lines).toEqual(lines);
  });

  it('loses nothing of a read that inflates to megabytes, or of what follows', async () => {
    const lines = Array.from({ length: 60_000 }, (_, index) => String(index).padEnd(64, '.'));
    const result = await read([`${COMPRESS}${zipped(`${lines.join('\r\n')}\r\n`)}end\n`]);
    expect(result.lines.join()).toBe([...lines, 'end'].join());
  });

  it('goes on after a stream that ends exactly with a piece of output', async () => {
    const { lines } = await read([`${COMPRESS}${zipped(`${'x'.repeat(65_535)}\n`)}end\n`]);
    expect(lines.map((line) => line.length)).toEqual([65_535, 3]);
  });

  it('reports damage, and reads on plainly', async () => {
    const { events, lines } = await read([`${COMPRESS}not zlib\n`, 'ok\n']);
    expect(events).toContainEqual(['damaged']);
    expect(lines.at(-1)).toBe('ok');
  });
});

describe('limits', () => {
  it('keep a line of 1 MiB whole', async () => {
    const { lines, events } = await read(['x'.repeat(MIB), '\r\n']);
    expect([lines.map((line) => line.length), events]).toEqual([[MIB], []]);
  });

  it('cut a longer line between characters', async () => {
    const { lines, events } = await read([`x${utf8('é').repeat(MIB)}`, 'more', '\r\nok\r\n']);
    expect(lines[0] === `x${'é'.repeat(MIB / 2 - 1)}`).toBe(true);
    expect([lines.slice(1), events]).toEqual([['ok'], [['long line']]]);
  });

  it('keep a subnegotiation of 8 MiB whole', async () => {
    const { events } = await read([SB(GMCP, 'x'.repeat(8 * MIB))]);
    expect(events.map(([, payload]) => String(payload).length)).toEqual([8 * MIB]);
  });

  it.each(['\xff\xf0', '\r\n'])('drop a longer one, up to %j', async (end) => {
    const chunks = ['\xff\xfa\xc9', ...Array(10).fill('x'.repeat(MIB)), `${end}ok\r\n`];
    expect(await read(chunks)).toMatchObject({ lines: ['ok'], events: [['long subnegotiation']] });
  });
});

describe('any stream', () => {
  const piece = fc.oneof(
    fc.constantFrom('\r\n', '\n', '\r', '\0', '\b', 'word ', utf8('é'), utf8('👋'), '\xa4'),
    fc.constantFrom('\x1b', '\x1b[', '1;31m', '\x1b[0m', '\x1b]8;;http://a.test', '\x07', '\x1bP'),
    fc.constantFrom('\xff', '\xff\xff', GA, EOR, WILL(1), DO(24), '\xff\xfa\xc9', '\xff\xf0'),
    fc.constantFrom(
      '\x1b[1z',
      '\x1b[6z',
      '<b>',
      '</b>',
      '<send>',
      '<br>',
      '<!en x "y">',
      '&x;',
      '<',
    ),
    fc.integer({ min: 0, max: 255 }).map((code) => String.fromCharCode(code)),
  );
  const plain = fc.array(piece, { size: 'medium' }).map((pieces) => pieces.join(''));
  // The line end and the GAs bring the parser out of whatever the text before left it in.
  const compressed = plain.map((text) => `\n${GA}${GA}${COMPRESS}${zipped(text)}`);
  const stream = fc
    .array(fc.oneof({ arbitrary: plain, weight: 5 }, { arbitrary: compressed, weight: 1 }), {
      maxLength: 4,
    })
    .map((parts) => `${parts.join('')}\n`);
  const options = fc.record({
    encoding: fc.constantFrom('utf-8', 'big5', 'cp437'),
    mxp: fc.boolean(),
  });

  it('gives the same lines and events however it is cut, and never a control', async () => {
    await fc.assert(
      fc.asyncProperty(
        stream,
        fc.array(fc.nat(), { size: 'medium' }),
        options,
        async (input, cuts, how) => {
          const edges = [0, ...cuts.map((cut) => cut % input.length).sort((a, b) => a - b)];
          const cut = await read(
            edges.map((edge, index) => input.slice(edge, edges[index + 1])),
            how,
          );
          const whole = await read([input], how);
          expect(cut.messages).toEqual(whole.messages);
          expect(cut.events).toEqual(whole.events);
          expect([...whole.lines, ...cut.previews].join('')).not.toMatch(/[^\P{Cc}\t]/u);
        },
      ),
    );
  });

  it('leaves the parser able to read on, whatever its bytes', async () => {
    await fc.assert(
      fc.asyncProperty(fc.uint8Array({ size: 'large' }), options, async (noise, how) => {
        const { lines } = await read(
          [Buffer.from(noise).toString('latin1'), `\n${GA}${GA}\nok\n`],
          how,
        );
        expect(lines.at(-1)).toBe('ok');
      }),
    );
  });
});
