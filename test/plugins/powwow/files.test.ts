import { readFileSync, truncateSync } from 'node:fs';
import fc from 'fast-check';
import { Input } from 'mudlark/plugin-sdk';
import { describe, expect, it } from 'vitest';
import { escape, unescape } from '../../../plugins/powwow/language/escapes.js';
import { splitCommands } from '../../../plugins/powwow/language/scanner.js';
import { startHub } from '../../support/hub.js';
import { raw, scratchFiles, sentBy, startPlayer } from './player.js';

const definitionFile = (port) =>
  [
    '#savefile-version 6',
    `#host 127.0.0.1 ${port}`,
    '#init ={hello;greet}',
    '#alias greet={\\',
    '\tsay café;\\',
    '\tbow\\',
    '}',
    '',
    '#action >room \x1b[32m&1\x1b[0m=room $1',
    '#bind f1 \x1bOP=flee',
    '',
  ].join('\n');

async function importFile(contentFor, options = {}) {
  const t = await startHub(options);
  const server = await t.server();
  const content = contentFor(server.port);
  const path = scratchFiles().file('arda.pow', content);
  const { ok } = await t.enter(`/powwow import ${path}`);
  return { t, server, path, content, ok };
}

describe('/powwow import', () => {
  it.each([
    ['UTF-8', (text) => text],
    ['Latin-1 with CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'), 'latin1')],
    ['a file with spaces after backslashes', (text) => text.replaceAll('\\\n', '\\ \n')],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
  ])('reads %s into a world, and connects', async (_name, encode) => {
    const { t, server } = await importFile((port) => encode(definitionFile(port)));
    const peer = await server.accept();
    for (const line of ['hello', 'say café', 'bow']) expect(await peer.nextLine()).toBe(line);
    peer.send('\x1b[32mThe Path\x1b[0m\r\n');
    expect(await peer.nextLine()).toBe('room The Path');
    expect(t.frontend.focus.name).toBe('arda');
    expect(t.shown().join()).toContain('errors 0');
  });

  it('reports by line what it cannot take, takes the rest, and leaves the file alone', async () => {
    const { t, server, path, content } = await importFile((port) =>
      [
        `#host 127.0.0.1 ${port}`,
        '#perl x',
        '#mark a=loud',
        'look',
        '#save',
        '#quit',
        '#alias ok=fine',
      ].join('\n'),
    );
    const peer = await server.accept();
    const errors = t.frontend.focus.messages.recent().filter(({ kind }) => kind === 'error');
    expect(errors.map(({ text }) => text.split(' ')[0])).toEqual(
      [2, 3, 4, 5, 6].map((n) => `arda.pow:${n}:`),
    );
    await t.enter('#save;ok');
    expect(await peer.nextLine()).toBe('fine');
    expect(readFileSync(path, 'utf8')).toBe(content);
  });

  it('waits for an address when the file has none, and finds its world again', async () => {
    const { t, server, path } = await importFile(() => '#init =hello');
    await t.enter(`/powwow import ${path}`);
    expect(t.hub.accounts.list().map(({ state }) => state)).toEqual(['disconnected']);
    await t.enter(`#connect main 127.0.0.1 ${server.port}`);
    expect(await (await server.accept()).nextLine()).toBe('hello');
  });

  it('refuses a file that is missing, too large or something else, and makes no world', async () => {
    const t = await startHub();
    const folder = scratchFiles();
    truncateSync(folder.file('huge', '#alias a=b'), 16 * 1024 * 1024 + 1);
    folder.file('letter', 'Dear Bo,');
    for (const name of ['missing', 'huge', 'letter']) {
      await t.enter(`/powwow import ${folder.file(name)}`);
    }
    expect(t.shown().slice(-3)).toEqual(
      ['no such file', 'larger than 16 MiB', 'no powwow file'].map((part) =>
        expect.stringContaining(part),
      ),
    );
    expect(t.hub.accounts.list()).toEqual([]);
  });
});

const DEFINITIONS = [
  raw`#alias a\=b@grp=say \$1 $1`,
  raw`#alias mk=#alias two=one\;two`,
  'mk',
  raw`#alias spaced=a\ ;#()`,
  '#group grp off',
  raw`#action %-r@grp \(a\)\\.=y`,
  '#action >e ("a=;"+"b")={#print;y}',
  '#prompt >p ^x>=#isprompt',
  raw`#mark \^b\$=inverse`,
  raw`#bind k ^[[1\;2P=&prev-line`,
  '#bind KP2=',
  '#in tick (-1) ho',
  raw`#(@n=-4, $-2="q\"\\;"+*10+*27)`,
  '#init ={a;b}',
  '#delim custom ,.',
  '#option +speedwalk',
];

describe('definitions', () => {
  it('are written as powwow reads them, and read back the same', async () => {
    const folder = scratchFiles();
    const { type, errors } = await startPlayer();
    await type(...DEFINITIONS, `#save ${folder.file('first')}`);
    await type(`#load ${folder.file('first')}`, `#save ${folder.file('second')}`);
    const saved = readFileSync(folder.file('first'), 'utf8');
    expect(errors()).toEqual([]);
    expect(readFileSync(folder.file('second'), 'utf8')).toBe(saved);
    expect(saved.split('\n')).toEqual(
      expect.arrayContaining([
        '#savefile-version 6',
        raw`#alias two=one\;two`,
        '#group grp off',
        raw`#action %-r@grp \(a\)\\.=y`,
        '#action >+e ("a=;b")={#print;y}',
        raw`#bind k ^[[1\0732P=&prev-line`,
        '#bind KP2=',
        '#(@n = -4)',
      ]),
    );
  });

  it('last across a restart, with what actions have changed', async () => {
    const folder = scratchFiles();
    const home = folder.file('home');
    const first = await startPlayer({ home });
    await first.type(...DEFINITIONS, '#action ^gain $1=#(@xp+=$1)');
    first.world.receive('gain 5');
    await first.t.close();

    const t = await startHub({ home });
    const world = await t.world();
    world.receive('gain 2');
    await t.enter('#send (%@xp);two;2n');
    expect(world.sent).toEqual(['a', 'b', '7', 'one;two', 'n', 'n']);
  });

  it('are kept when #load cannot read its file', async () => {
    expect(await sentBy('#alias a=b', `#load ${scratchFiles().file('none')}`, 'a')).toEqual(['b']);
  });

  it('escape any text into one command that gives it back', () => {
    const text = fc.string({ unit: fc.constantFrom(...'\\`;{}()"= a10.\n\x1b') });
    fc.assert(
      fc.property(text, (original) => {
        const written = escape(Input.from(original));
        expect(unescape(Input.from(written)).text).toBe(original);
        expect(splitCommands(Input.from(`${written};x`)).at(-1).text).toBe('x');
      }),
      { numRuns: 1000 },
    );
  });
});

describe('files and shells', () => {
  it('are read by ranges of lines', async () => {
    const path = scratchFiles().file('f', 'a\r\nb;c\r\nd\r\n');
    const sent = await sentBy(
      `#send <("${path}";2;);#exe <("${path}";;2);#send !("cat ${path}";3;3)`,
      `#var $v=<("${path}";1;1);#send (%.?$v)`,
    );
    expect(sent).toEqual(['b;c', 'd', 'a', 'b', 'c', 'd', '2']);
  });

  it('are written to', async () => {
    const path = scratchFiles().file('f', 'old\n');
    await sentBy(`#write >("a";"${path}");#write (12;"${path}");#write !("c";"tr c C >> ${path}")`);
    expect(readFileSync(path, 'utf8')).toBe('a\n12\nC\n');
  });

  it('hold up their own world and no other, until /powwow stop', async () => {
    const { t, type, sent, settle, world } = await startPlayer();
    await type('#! echo started && sleep 600;never', 'waiting');
    await t.waitFor('started');
    const other = await t.world('other');
    await t.enter('look');
    expect([sent, other.sent]).toEqual([[], ['look']]);
    await t.enter('/powwow stop', world.conversation);
    await settle();
    expect(sent).toEqual([]);
  });

  it('are not read without end', async () => {
    const { type, errors, settle } = await startPlayer();
    await type('#send </dev/zero', '#send !yes');
    await settle();
    expect(errors()).toEqual([
      expect.stringContaining('16 MiB'),
      expect.stringContaining('16 MiB'),
    ]);
  });

  it('take captures, movies and records', async () => {
    const folder = scratchFiles();
    const [capture, movie, record] = ['c', 'm', 'r'].map((name) => folder.file(name, 'old\n'));
    const { t, type, world } = await startPlayer();
    world.receive('forgotten');
    world.receive('before');
    await type(`#setvar buffer=8;#capture >${capture};#movie ${movie};#record ${record}`, 'n;s');
    await t.clock.advance(250);
    world.receive('hp>', { kind: 'prompt' });
    await type('#capture;#movie;#record');
    expect([capture, movie, record].map((path) => readFileSync(path, 'utf8'))).toEqual([
      'old\nbefore\nn\ns\nhp>\n',
      'line before\nline n\nline s\nsleep 250\nprompt hp>\n',
      'n;s\n#capture;#movie;#record\n',
    ]);
  });
});
