import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { joinText, styled, type TextLike } from 'mudlark/plugin-sdk';
import { connectMud, DO, MXP, read, WILL, WONT } from './harness.js';

const [OPEN, SECURE, LOCKED, RESET, ONE_TAG, , ALL_SECURE, ALL_LOCKED] = Array.from(
  { length: 8 },
  (_, mode) => `\x1b[${mode}z`,
);

const link = (text: string, send = text) => styled(text, { underline: true, link: { send } });
const bold = (text: string) => styled(text, { bold: true });
const parse = async (...lines: string[]) =>
  (await read([`${lines.join('\r\n')}\r\n`], { mxp: true })).messages;
const hasLink = (messages: Awaited<ReturnType<typeof parse>>) =>
  messages.some(({ spans }) => spans.some(({ style }) => style.link));

describe('MXP', () => {
  it.each<[string, string, TextLike[]]>([
    ['styles', 'a<B>b</b>c', ['a', bold('b'), 'c']],
    ['colours', '<color Tomato back=#000080>x', [styled('x', { fg: '#ff6347', bg: '#000080' })]],
    [
      'colour over ANSI',
      '\x1b[1;37m<font color=red>x',
      [styled('x', { bold: true, fg: '#ff0000' })],
    ],
    ['entities', '&lt;&amp;lt;&#65;&#x42;&eacute;&yuml;&nope;', ['<&lt;ABéÿ&nope;']],
    ['no entity that is a control', 'a&#27;[31m&#10;b', ['a[31mb']],
    [
      'stray marks',
      'salt & pepper < 5 <worn on head> </b>',
      ['salt & pepper < 5 <worn on head> </b>'],
    ],
    ['locked lines', `${LOCKED}<b>&lt;`, ['<b>&lt;']],
    ['a link that sends its text', `${SECURE}<send>n</send>&lt;`, [link('n'), '<']],
    ['a link with a command', `${SECURE}<send "buy &text;|x">$&</send>`, [link('$&', 'buy $&')]],
    ['a link between one-tag grants', `${ONE_TAG}<send>n${ONE_TAG}</send>.`, [link('n'), '.']],
    ['no link that only fills the input', `${SECURE}<send "tell x " prompt>x</send>`, ['x']],
    [
      'web links',
      `${SECURE}<a href="https://a.test">x</a>`,
      [styled('x', { underline: true, link: { url: 'https://a.test' } })],
    ],
    ['no link to a file', `${SECURE}<a "file:///etc/passwd">x</a>`, ['x']],
    ['no images or sounds', `${SECURE}<image a.png><sound ../x.wav>x`, ['x']],
    ['a reset', `${SECURE}\x1b[31m<b>${RESET}x`, ['x']],
  ])('reads %s', async (_, source, parts) => {
    expect(await parse(source)).toEqual([{ kind: 'line', ...joinText(parts) }]);
  });

  it.each([
    ['an open line', [`${OPEN}<send href="quit">x</send>`]],
    ['the line after a secure one', [`${SECURE}a`, '<send>x</send>']],
    ['a reset', [`${ALL_SECURE}${RESET}<send>x</send>`]],
    ['a grant that was used', [`${ONE_TAG}<b><send>x</send>`]],
    ['a grant that no tag follows', [`${ONE_TAG} <send>x</send>`]],
    ['an open element with a link in it', [`${SECURE}<!el x "<send>" open>`, '<x>quit</x>']],
    ['a definition on an open line', ['<!el x "<send>">', `${SECURE}<x>quit</x>`]],
    ['an entity', [`${SECURE}<!en x "<send>">&x;quit`]],
  ])('makes no link on %s', async (_, lines) => {
    expect(hasLink(await parse(...lines))).toBe(false);
  });

  it('keeps a lasting mode, and secure styles, from line to line', async () => {
    const messages = await parse(`${ALL_SECURE}<b>a`, 'b</b><send>n', 'c', `${ALL_LOCKED}d`, '<b>');
    expect(messages).toMatchObject(
      [bold('a'), joinText([bold('b'), link('n')]), 'c', 'd', '<b>'].map((text) => styled(text)),
    );
  });

  it("ends players' styles with their line", async () => {
    expect(await parse('<b>a', 'b')).toMatchObject([bold('a'), styled('b')]);
  });

  it('applies definitions, and shows no line for them', async () => {
    const messages = await parse(
      `${SECURE}<!ENTITY shop "buy"><!ELEMENT Item '<send href="&shop; &id; &n;">' ATT="id n=1">`,
      `${SECURE}<item 42>bread</item><br><item n=2 id=7>ale</item>`,
    );
    expect(messages).toMatchObject([link('bread', 'buy 42 1'), link('ale', 'buy 7 2')]);
  });

  it('bounds definitions that multiply', async () => {
    const [element, entity] = await parse(
      `${ALL_SECURE}<!el x "${'<x>'.repeat(500)}"><!en big "${'y'.repeat(4000)}">`,
      '<x>ok</x>',
      '&big;'.repeat(10_000),
    );
    expect(element!.text).toBe('ok');
    expect(entity!.text.length).toBeLessThan(120_000);
  });

  it('reads markup across reads, and previews no half tag', async () => {
    const { messages, previews } = await read([`${SECURE}go <se`, 'nd>n</send>&l', 't;\r\n'], {
      mxp: true,
    });
    expect(previews[0]).toBe('go ');
    expect(messages).toMatchObject([joinText(['go ', link('n'), '<'])]);
  });

  it('expands many lines no more than their length pays for', async () => {
    const definition = `${ALL_SECURE}<!en a "${'x'.repeat(4000)}">`;
    const lines = await parse(definition, ...Array(1000).fill('&a;'.repeat(16)));
    expect(lines[0].text).toHaveLength(64_000);
    expect(joinText(lines).text.length).toBeLessThan(2_000_000);
  });

  it('keeps spans in order for any markup, and makes links only when secure', async () => {
    const piece = fc.constantFrom(
      ...['<', '>', '</', '"', "'", '=', ' ', '&', ';', '#', '9', 'x', '\n', '\b', '\x1b[31m'],
      ...['send', 'b', 'color', '!el ', '!en ', '!at ', '<br>', '<send>', '<x>', '</x>', '&x;'],
      ...['<!el x "<b><x><send>" open>', '<a http://a.test>', OPEN!, RESET!, LOCKED!, ONE_TAG!],
    );
    await fc.assert(
      fc.asyncProperty(
        fc.array(piece, { size: 'medium' }),
        fc.boolean(),
        async (pieces, isSecure) => {
          const messages = await parse((isSecure ? ALL_SECURE : '') + pieces.join(''));
          for (const { text, spans } of messages) {
            const edges = [0, ...spans.flatMap(({ start, end }) => [start, end]), text.length];
            expect(edges).toEqual(edges.toSorted((a, b) => a - b));
          }
          if (!isSecure && !pieces.includes(ONE_TAG!)) expect(hasLink(messages)).toBe(false);
        },
      ),
    );
  });
});

describe('MXP on a connection', () => {
  it('is read only while agreed', async () => {
    const mud = await connectMud();
    const line = `${SECURE}<b>hi\r\n`;
    await mud.exchange(line + WILL(MXP) + line + WONT(MXP) + line);
    expect(mud.shown('text')).toEqual(['<b>hi', 'hi', '<b>hi']);
  });

  it('is read unasked where the account says so', async () => {
    const mud = await connectMud({ mxp: 'always' });
    await mud.exchange(`${SECURE}<b>hi\r\n`);
    expect(mud.shown('text')).toEqual(['hi']);
  });

  it('answers each query once, before its line has ended', async () => {
    const mud = await connectMud();
    await mud.exchange(DO(MXP));
    expect(
      (await mud.exchange(`${SECURE}<SUPPORT send.href color.* image>`)) + (await mud.exchange()),
    ).toBe(`${SECURE}<SUPPORTS +send.href +color +color.fore +color.back -image>\r\n`);
    expect(await mud.exchange('<VERSION>\r\n')).toBe(
      `${SECURE}<VERSION MXP=1.0 CLIENT=Mudlark VERSION=${mud.t.hub.version}>\r\n`,
    );
    expect(mud.shown('text')).toEqual([]);
  });
});
