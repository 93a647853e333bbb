import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { createHub } from 'mudlark';
import { expect, test } from 'vitest';
import { manifest, scratchFolder, startHub } from '../../support/hub.js';
import { homeWith } from '../../support/plugin-files.js';

function source(id: string, body = '') {
  return `import { definePlugin } from 'mudlark/plugin-sdk';
export default definePlugin({ ...${JSON.stringify(manifest(id))}, load(hub) {
${body}
} });`;
}

const userPlugins = (hub) =>
  Object.fromEntries(
    hub.plugins
      .list()
      .filter(({ path }) => path)
      .map(({ path, state, error }) => [basename(path), error ?? state]),
  );

test('finds TypeScript, JavaScript and package folders, in any usual encoding', async () => {
  const { home } = homeWith({
    'a.ts': source('a', 'const n: number = 1;'),
    'b.js': Buffer.from(`\ufeff${source('b').replaceAll('\n', '\r\n')}`, 'utf16le'),
    'c/package.json': '{ "main": "lib/main.js" }',
    'c/lib/main.js': Buffer.from(source('c', "hub.notify.info('café');"), 'latin1'),
    'd.cjs': `module.exports = ${JSON.stringify(manifest('d'))};`,
    'notes.txt': 'not a plugin',
  });
  const t = await startHub({ home, enable: ['a', 'b', 'c'] });
  expect(userPlugins(t.hub)).toEqual({
    'a.ts': 'loaded',
    'b.js': 'loaded',
    c: 'loaded',
    'd.cjs': 'unloaded',
  });
  expect(t.shown()).toContain('café');
});

test('what is enabled is remembered, except in safe mode', async () => {
  const { home } = homeWith({ 'a.ts': source('a'), 'b.ts': source('b') });
  await (await startHub({ home, enable: ['b'] })).close();
  const safe = await createHub({ home, safe: true });
  expect(userPlugins(safe)).toEqual({});
  await safe.close();
  expect(userPlugins((await startHub({ home })).hub)).toEqual({
    'a.ts': 'unloaded',
    'b.ts': 'loaded',
  });
});

test('a broken plugin is listed with its error', async () => {
  const { home } = homeWith({
    'a.ts': source('a'),
    'empty.ts': '',
    'syntax.ts': source('syntax', 'let = = 1;'),
    'throws.ts': '\nthrow new Error("at import");',
    'twin.ts': source('a'),
  });
  expect(userPlugins((await startHub({ home })).hub)).toEqual({
    'a.ts': 'unloaded',
    'empty.ts': expect.stringContaining('export default definePlugin'),
    'syntax.ts': expect.stringContaining('syntax.ts:3)'),
    'throws.ts': expect.stringMatching(/^at import \(.*throws\.ts:2\)$/),
    'twin.ts': expect.stringContaining('The id a is taken by'),
  });
});

test("an error points to the author's file and line, also in an imported file", async () => {
  const { home } = homeWith({
    'a/index.ts': `import { fail } from './more.js';\n${source('a', "hub.signals.on('message-received', fail);")}`,
    'a/more.ts': 'type T = 1;\n\nexport function fail(): T {\n  throw new Error("oops");\n}',
    'a/README.md': 'How to use it.',
  });
  const t = await startHub({ home, enable: ['a'] });
  (await t.world()).receive('x');
  expect(t.shown().at(-1)).toBe(`a: oops (${join(home, 'plugins/a/more.ts')}:4)`);
  await t.enter('/plugin info a');
  expect(t.shown().join('\n')).toMatch(
    /Registered +message-received handler\nError +oops.*\n\nHow to use it/,
  );
});

test('reloading takes the new version, and keeps the old one if the new one fails', async () => {
  const version = (word) =>
    source(
      'a',
      `hub.commands.add({ name: 'which', summary: '.', run: (c) => c.reply('${word}') });`,
    );
  const { home, save } = homeWith({ 'a.ts': version('one') });
  const t = await startHub({ home, enable: ['a'] });
  const results = [];
  for (const text of [version('two'), source('a', '}}'), source('a', 'throw new Error("no");')]) {
    save('a.ts', text);
    const { ok } = await t.enter('/plugin reload a');
    await t.enter('/which');
    results.push([ok, t.shown().at(-1)]);
  }
  expect(results).toEqual([
    [true, 'two'],
    [false, 'two'],
    [false, 'two'],
  ]);
});

test('a plugin that is added or mended while the hub runs can be enabled', async () => {
  const { home, save } = homeWith({ 'a.ts': '{{' });
  const t = await startHub({ home });
  save('a.ts', source('a'));
  save('b.ts', source('b'));
  await t.enter('/plugin enable a');
  await t.enter('/plugin enable b');
  expect(userPlugins(t.hub)).toEqual({ 'a.ts': 'loaded', 'b.ts': 'loaded' });
});

test('enabling a plugin runs its file as it is now', async () => {
  const { home, save } = homeWith({ 'a.ts': source('a') });
  const t = await startHub({ home });
  save('a.ts', source('a', "hub.notify.info('edited');"));
  await t.enter('/plugin enable a');
  expect(t.shown()).toContain('edited');
});

test("a loader's files come and go with it", async () => {
  const { home } = homeWith({ 'x.words': 'x' });
  const describe = (path) => manifest(readFileSync(path, 'utf8'));
  const load = (hub) => void hub.plugins.addLoader({ extensions: ['.words'], describe });
  const t = await startHub({
    home,
    plugins: [{ ...manifest('words'), type: 'loader', load }],
    enable: ['x'],
  });
  expect(userPlugins(t.hub)).toEqual({ 'x.words': 'loaded' });
  await t.enter('/plugin disable words');
  expect(userPlugins(t.hub)).toEqual({});
});

test.each([
  ['process.exit(3);', 'process.exit() would end every connection.'],
  ['await 1;', 'await works only inside a function.'],
])('a file that starts with %s is listed as broken', async (start, problem) => {
  const { home } = homeWith({ 'a.ts': start + source('a') });
  expect(userPlugins((await startHub({ home })).hub)['a.ts']).toContain(problem);
});

test('a load or a timer that loops is stopped', async () => {
  const { home } = homeWith({
    'a.ts': source('a', 'for (;;);'),
    'b.ts': source('b', "hub.timers.every(10, () => { for (;;); }, { name: 'spin' });"),
  });
  const t = await startHub({ home, enable: ['b'] });
  await t.clock.advance(100);
  await t.enter('/plugin enable a');
  expect(t.shown()).toEqual([
    expect.stringContaining('b: The timer spin was stopped and disabled'),
    expect.stringContaining('Cannot load a: Its load() was stopped'),
  ]);
}, 30_000);

test("a command's bug, and a thrown value with no stack, go under the plugin's name", async () => {
  const command = "hub.commands.add({ name: 'boom', summary: '', run() { throw { code: 5 }; } });";
  const t = await startHub({ ...homeWith({ 'a.ts': source('a', command) }), enable: ['a'] });
  await t.enter('/boom');
  expect(t.hub.reportUncaught('late')).toBe('plugin');
  expect(t.shown()).toEqual(['a: {"code":5}', 'a: late']);

  await t.enter('/plugin disable a');
  expect(t.hub.reportUncaught(null)).toBe('plugin');
  await t.enter('/plugin info a');
  expect(t.shown().filter((line) => line.startsWith('Error'))).toHaveLength(3);
});

test('a program can name a file that only a loader reads', async () => {
  const file = join(scratchFolder(), 'bell.lua');
  writeFileSync(file, '-- Name: Bell\n-- Version: 1.0\n-- Description: Rings.\necho("ding\\n")');
  const t = await startHub({ plugins: [file] });
  expect(t.hub.plugins.find('bell')?.state).toBe('loaded');
});

test('an extension may be in capitals, and what is no file or folder is passed over', async () => {
  const { home } = homeWith({
    'bell.LUA': '-- Name: Bell\n-- Version: 1.0\n-- Description: Rings.',
  });
  symlinkSync('loop.js', join(home, 'plugins/loop.js'));
  execFileSync('mkfifo', [join(home, 'plugins/pipe.js')]);
  expect(userPlugins((await startHub({ home })).hub)).toEqual({ 'bell.LUA': 'unloaded' });
});
