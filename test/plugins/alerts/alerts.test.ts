import { expect, test } from 'vitest';
import { scratchFolder, startHub } from '../../support/hub.js';

async function start(options = {}) {
  const t = await startHub(options);
  const world = await t.world();
  world.link.setSelf('Wren');
  const alerts: string[] = [];
  t.hub.signals.on('alerted', ({ title, text }) => alerts.push(`${title}: ${text}`));
  return { t, world, alerts, lobby: world.link.room('#lobby'), ann: world.link.direct('Ann') };
}

test('a mention and a direct message alert, and other talk does not', async () => {
  const { alerts, lobby, ann } = await start();
  lobby.message('good morning', { from: 'Bob' });
  lobby.message('wren: from the archive', { from: 'Bob', tags: ['replayed'] });
  ann.message('from my other client', { from: 'Wren', tags: ['own'] });
  ann.message('Ann has quit', { kind: 'event' });
  lobby.message('wren: hello', { from: 'Bob' });
  ann.message('psst', { from: 'Ann' });
  expect(alerts).toEqual(['Bob in #lobby: wren: hello', 'Ann: psst']);
});

test('the prefs choose when and how', async () => {
  const { t, lobby, ann } = await start();
  const raised: object[] = [];
  t.hub.signals.on('alerted', (alert) => raised.push(alert));
  await t.enter('/set /plugins/alerts/direct off');
  await t.enter('/set --world world /plugins/alerts/bell off');
  ann.message('psst', { from: 'Ann' });
  lobby.message('Wren?', { from: 'Bob' });
  expect(raised).toMatchObject([{ text: 'Wren?', bell: false, desktop: true }]);
});

test('a flood alerts once in a while', async () => {
  const { t, alerts, ann } = await start();
  for (const text of ['1', '2', '3']) ann.message(text, { from: 'Ann' });
  await t.clock.advance(3000);
  ann.message('4', { from: 'Ann' });
  expect(alerts).toEqual(['Ann: 1', 'Ann: 4']);
});

test('a buddy who signs on alerts, but not one who was there already', async () => {
  const { t, world, alerts } = await start();
  world.link.buddy('Ann', { status: { presence: 'available' } });
  await t.clock.advance(5000);
  world.link.buddy('Bob', { status: { presence: 'available' } });
  expect(alerts).toEqual(['world: Bob has signed on.']);
});

test('a pattern alerts, also in a channel, but never for a gagged line', async () => {
  const { t, world, alerts, ann } = await start();
  await t.enter('/set /plugins/alerts/pause 0');
  await t.enter('/alert add tell "* tells you"');
  await t.enter('/gag add troll "Troll"');
  await t.enter('/channel add chat "Bob"');
  t.hub.triggers.add(/spam/, ({ gag }) => gag(), { everywhere: true });
  for (const name of ['Troll', 'Cat', 'Bob']) world.receive(`${name} tells you: hi`);
  world.receive('Troll tells you: hi');
  world.receive('A rat arrives.');
  ann.message('spam for Wren', { from: 'Ann' });
  expect(alerts).toEqual(['tell in world: Cat tells you: hi', 'tell in world: Bob tells you: hi']);

  await t.enter('/alert remove tell');
  world.receive('Cat tells you: bye');
  expect(alerts).toHaveLength(2);
});

test('muting holds for one conversation, and outlasts a restart as patterns do', async () => {
  const home = scratchFolder();
  const first = await start({ home });
  await first.t.enter('/alert add rat "rat"');
  await first.t.enter('/alert mute', first.ann.conversation);
  await first.t.close();

  const { t, world, alerts, ann } = await start({ home });
  ann.message('one', { from: 'Ann' });
  world.receive('A rat');
  await t.enter('/alert');
  expect(t.shown().at(-1)).toBe('rat "rat"\nAnn is muted.');
  await t.enter('/alert unmute', ann.conversation);
  ann.message('two', { from: 'Ann' });
  expect(alerts).toEqual(['rat in world: A rat', 'Ann: two']);
});

test('a world where it is off raises nothing', async () => {
  const { t, world, alerts, ann } = await start();
  await t.enter('/alert add --global rat "rat"');
  await t.enter('/plugin disable alerts --world world');
  ann.message('psst', { from: 'Ann' });
  world.receive('A rat');
  expect(alerts).toEqual([]);
});
