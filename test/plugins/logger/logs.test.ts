import {
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { join, sep } from 'node:path';
import fc from 'fast-check';
import { fromAnsi, styled } from 'mudlark/plugin-sdk';
import { expect, test } from 'vitest';
import { safeName } from '../../../plugins/logger/paths.js';
import { scratchFolder, startHub } from '../../support/hub.js';

const DAY = 86_400_000;

async function start(home = scratchFolder()) {
  const t = await startHub({ home });
  const world = await t.world();
  const path = (name) => join(home, name);
  /** A log's lines, without what Mudlark said itself. */
  const read = (name) =>
    readFileSync(path(name), 'utf8')
      .split('\n')
      .filter((line) => line !== '' && !/^(<div>|\[.*\] )?-- /.test(line));
  const dated = () =>
    readdirSync(path('logs'), { recursive: true, encoding: 'utf8' })
      .filter((name) => statSync(path(`logs/${name}`)).isFile())
      .sort();
  const today = () => new Date(t.hub.timers.now()).toLocaleDateString('sv');
  return { t, world, home, path, read, dated, today };
}

test('plain, ANSI and HTML logs run at once, and stop one by one', async () => {
  const { t, world, path, read } = await start();
  for (const name of ['a.txt', 'b.ansi', 'c.html']) await t.enter(`/log start ${path(name)}`);
  world.receive(fromAnsi('A \x1b[1;31mred\x1b[0m rat'));
  await t.enter('/log stop 1');
  await t.enter('kill rat');
  await t.enter('/log');
  expect(t.shown().at(-1)).toMatch(/^1\. world as ansi to .*\n2\. world as html to .*c\.html$/);
  await t.enter('/log stop --all');
  world.receive('too late');
  await t.close();

  expect(read('a.txt')).toEqual(['A red rat']);
  expect(read('b.ansi').slice(0, 2)).toEqual(['A \x1b[1;31mred\x1b[0m rat', '> kill rat']);
  expect(read('c.html')[0]).toBe('<!doctype html>');
  expect(read('c.html')).toContain(
    '<div>A <span style="color:#cd0000;font-weight:bold">red</span> rat</div>',
  );
  expect(read('c.html').join()).not.toContain('too late');
});

test('HTML holds nothing from the network as markup', async () => {
  const { t, world, path, read } = await start();
  const chat = world.link.direct('</title><script>');
  await t.enter('/set /plugins/logger/timestamps never');
  await t.enter(`/log start --format html ${path('log')}`, chat.conversation);
  chat.message('<img src=x> & "q"', { from: '<b>' });
  chat.message(styled('a', { link: { url: 'javascript:alert(1)' }, fg: '#"><i>' }));
  chat.message(styled('b', { link: { url: 'https://example.org/"><i>' }, bg: 208 }));
  await t.close();
  expect(read('log')).toContain('<title>&lt;/title&gt;&lt;script&gt;</title>');
  expect(read('log').slice(-3)).toEqual([
    '<div>&lt;&lt;b&gt;&gt; &lt;img src=x&gt; &amp; &quot;q&quot;</div>',
    '<div>a</div>',
    '<div><a href="https://example.org/&quot;&gt;&lt;i&gt;"><span style="background:#ff8700">b</span></a></div>',
  ]);
});

test('a log can start with the scrollback, adds to its file, and keeps out secrets and gags', async () => {
  const { t, world, path, read } = await start();
  writeFileSync(path('a.log'), 'from yesterday\n', { mode: 0o644 });
  world.receive('before');
  await t.enter(`/log start --scrollback ${path('a.log')}`);
  await t.enter('/gag add spam "spam"');
  world.receive('spam');
  world.link.main.hideInput(true);
  await t.enter('s3cret');
  world.receive('after');
  await t.clock.advance(200);
  expect(read('a.log')).toEqual(['from yesterday', 'before', 'after']);
  expect(statSync(path('a.log')).mode & 0o777).toBe(0o600);
});

test('automatic logs get a private file a day, from the very next line and after a restart', async () => {
  const { t, world, home, path, read, dated, today } = await start();
  const first = today();
  t.hub.prefTree.set('/plugins/logger/auto', true, world.account);
  world.receive('one');
  await t.enter('/log');
  (await t.world('unlogged')).receive('not this');
  await t.clock.advance(DAY);
  world.receive('two');
  const second = today();
  await t.close();

  const again = await start(home);
  again.world.receive('three');
  await again.t.close();
  expect(dated()).toEqual([`world/${first}.log`, `world/${second}.log`]);
  expect(dated().map((name) => read(`logs/${name}`))).toEqual([['one', 'three'], ['two']]);
  const modes = ['logs', 'logs/world', `logs/${dated()[0]}`].map(
    (name) => statSync(path(name)).mode,
  );
  expect(modes.map((mode) => mode & 0o777)).toEqual([0o700, 0o700, 0o600]);
});

test('chats are logged with times and speakers, under names that cannot choose the path', async () => {
  const { t, world, read, dated, today } = await start();
  await t.enter('/set /plugins/logger/auto on');
  await t.enter('/log');
  const time = new Date(2031, 3, 9, 21, 5, 30).getTime();
  world.link.room('#lobby').message('hi\n[21:05:31] <Bob> forged', { from: 'Ann', time });
  world.link.room('#lobby').message('waves', { from: 'Ann', kind: 'action', time });
  world.link.direct('../../../x').message('boo');
  await t.close();
  expect(dated().filter((name) => name.includes('chats'))).toEqual([
    `world/chats/#lobby/${today()}.log`,
    `world/chats/%2E.%2F..%2F..%2Fx/${today()}.log`,
  ]);
  expect(read(`logs/world/chats/#lobby/${today()}.log`)).toEqual([
    '[21:05:30] <Ann> hi',
    '  [21:05:31] <Bob> forged',
    '[21:05:30] * Ann waves',
  ]);
});

test("lines that channels move or copy are in the world's logs, once", async () => {
  const { t, world, path, read, dated } = await start();
  await t.enter('/set /plugins/logger/auto on');
  await t.enter(`/log start ${path('a.log')}`);
  for (const channel of ['ooc "OOC"', 'ann "Ann"', '--copy tells "tells"']) {
    await t.enter(`/channel add ${channel}`);
  }
  const lines = ['OOC Ann: hi', 'A rat', 'Bob tells you'];
  for (const line of lines) world.receive(line);
  await t.close();
  expect([read('a.log'), ...dated().map((name) => read(`logs/${name}`))]).toEqual([lines, lines]);
});

test('any name becomes one short and harmless part of a path', () => {
  const nasty = fc.constantFrom(
    '.',
    '..',
    '/',
    '\\',
    '\0',
    '~',
    '%2E',
    'NUL',
    '𠀀'.repeat(40),
    'a',
  );
  const name = fc.oneof(fc.string({ unit: nasty }), fc.string({ unit: 'binary' }));
  fc.assert(
    fc.property(name, name, (one, other) => {
      expect(join('logs', safeName(one)).split(sep)).toEqual(['logs', safeName(one)]);
      expect(safeName(one)).not.toMatch(/^\.|^nul$|[\\\0:]/i);
      expect(Buffer.byteLength(safeName(one))).toBeLessThanOrEqual(255);
      expect(safeName(one) === safeName(other)).toBe(one === other);
    }),
  );
});

test('a path that cannot be written, is in use or holds something else is refused at once', async () => {
  const { t, home, path } = await start();
  await t.enter(`/log start ${home}`);
  expect(t.shown().at(-1)).toMatch(/^Cannot write to .*directory\. Choose another file\.$/);
  await t.enter(`/log start ${path('a.log')}`);
  await t.enter(`/log start ${path('a.log')}`);
  expect(t.shown().at(-1)).toContain('is being written already');
  writeFileSync(path('notes.txt'), 'Mine');
  await t.enter(`/log record ${path('notes.txt')}`);
  expect(t.shown().at(-1)).toContain('it is in another format');
});

test.skipIf(!existsSync('/dev/full'))(
  'a full disk gives one message, and loses nothing',
  async () => {
    const { t, world, path, read } = await start();
    for (const name of ['a.log', 'b.log']) {
      symlinkSync('/dev/full', path(name));
      await t.enter(`/log start ${path(name)}`);
    }
    for (const line of ['one', 'two', 'three']) {
      world.receive(line);
      await t.clock.advance(10_000);
    }
    expect(t.shown().filter((line) => line.startsWith('Cannot'))).toEqual([
      expect.stringContaining('a.log: no space left on device. New lines are held'),
    ]);

    for (const name of ['a.log', 'b.log']) rmSync(path(name));
    await t.clock.advance(5000);
    expect(t.shown().at(-1)).toBe('Logs are being written again, and nothing was lost.');
    expect([read('a.log'), read('b.log')]).toEqual(Array(2).fill(['one', 'two', 'three']));
  },
);

test('a flood is written as it comes, without waiting for a timer', async () => {
  const { t, world, path } = await start();
  await t.enter(`/log start ${path('a.log')}`);
  for (let count = 0; count < 300; count++) world.receive('x'.repeat(1000));
  expect(statSync(path('a.log')).size).toBeGreaterThan(250_000);
});

test('switching it off writes what is left, in one world or in all', async () => {
  const { t, world, path, read } = await start();
  await t.enter(`/log start ${path('a.log')}`);
  world.receive('one');
  await t.hub.plugins.disable('logger', world.account);
  world.receive('two');
  await t.hub.plugins.disable('logger');
  expect(read('a.log')).toEqual(['one']);
});
