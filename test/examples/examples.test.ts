import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { startHub } from '../support/hub.js';

const FOLDER = new URL('../../plugin-sdk/examples/', import.meta.url);

/** Loads the file as a user's plugin is loaded. */
const startExample = (name: string) => startHub({ plugins: [new URL(`${name}.ts`, FOLDER)] });

test.each(readdirSync(FOLDER).filter((name) => name.endsWith('.ts')))(
  '%s toggles cleanly',
  async (file) => {
    const id = file.replace('.ts', '');
    expect(await (await startExample(id)).findLeaks(id)).toEqual([]);
  },
);

test('hello', async () => {
  const t = await startExample('hello');
  await t.enter('/debug hello');
  await t.hub.plugins.disable('hello');
  expect(t.shown()).toEqual([
    'Hello, world!',
    expect.stringMatching(/hello Loaded\.$/),
    'Goodbye, world!',
  ]);
});

test('greeter', async () => {
  const t = await startExample('greeter');
  const world = await t.world();
  await t.enter('/set /plugins/greeter/verb bow');
  world.receive('Elwin arrives.');
  await t.clock.advance(499);
  expect(world.sent).toEqual([]);
  await t.clock.advance(1);
  expect(world.sent).toEqual(['bow Elwin']);
  await t.enter('/plugin action greeter say hello');
  expect(t.shown().at(-1)).toBe('Hello');
});

test('preferences', async () => {
  const t = await startExample('preferences');
  void t.enter('/plugin prefs preferences');
  const types = new Set(Object.values((await t.nextRequest()).fields).map(({ type }) => type));
  expect([...types].sort()).toEqual(['bool', 'choice', 'color', 'int', 'list', 'path', 'string']);
  await t.answer({ level: 7 });
  expect(t.shown()).toEqual(['/plugins/preferences/level changed everywhere.']);
});

test('dialogs', async () => {
  const t = await startExample('dialogs');
  const world = await t.world();
  void t.enter('/plugin action dialogs');
  await t.answer('Place an order');
  await t.answer({ world: 'world', item: 'rose', count: 3, extras: ['card'], check: true });
  await t.answer(true);
  expect(world.sent).toEqual(['buy 3 rose card for gold']);
});

test('reminders', async () => {
  const t = await startExample('reminders');
  const world = await t.world();
  await t.enter('/remind 60 feed the cat');
  await t.clock.advance(60_000);
  await t.enter('/plugin action reminders Count reminders');
  expect(t.shown()).toEqual(['Reminder: feed the cat', '1 so far.']);
  await t.enter('open teh door');
  expect(world.sent).toEqual(['open the door']);
});

test('worlds', async () => {
  const t = await startExample('worlds');
  const server = await t.server();
  await t.enter(`/favourite 127.0.0.1 ${server.port}`);
  expect(await (await server.accept()).nextLine()).toBe('who');
  const world = await t.world();
  world.link.room('#a').joined();
  await t.enter('/befriend bob');
  await t.enter('/lunch');
  const groups = t.hub.worldList.nodes().map(({ group, name }) => `${group}/${name}`);
  expect(groups).toEqual(['Worlds/world', 'Worlds/#a', 'Favourites/127.0.0.1', 'Friends/bob']);
  expect([world.account.status.presence, world.sent]).toEqual(['away', ['waves to all 0 of you']]);
});

test('the bot plays, and ends by itself', async () => {
  const server = await (await startHub()).server();
  const bot = spawn(process.execPath, [
    'test/examples/bot.js',
    `telnet://127.0.0.1:${server.port}`,
  ]);
  onTestFinished(() => void bot.kill());
  const peer = await server.accept();
  peer.send('Elwin waves.\r\n');
  expect(await peer.nextLine()).toBe('bow Elwin');
  peer.close();
  expect(await once(bot, 'exit')).toEqual([0, null]);
});
