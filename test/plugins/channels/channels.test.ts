import { expect, test } from 'vitest';
import { scratchFolder, startHub } from '../../support/hub.js';

async function start(options = {}) {
  const t = await startHub(options);
  const world = await t.world();
  const panel = (name, { account } = world) =>
    t.hub.conversations.list(account).find((each) => each.name === name);
  return { t, world, panel };
}

test('a channel moves its lines, after the triggers have seen them', async () => {
  const { t, world, panel } = await start();
  await t.enter('/channel add ooc /^\\[OOC\\]/');
  await t.enter('/trigger add t "Bob: hi" wave');
  await t.enter('/highlight add h "Bob" red');
  world.conversation.clear();
  world.receive('[OOC] Bob: hi');
  world.receive('A rat arrives.');

  expect(t.shown()).toEqual(['wave', 'A rat arrives.']);
  expect(panel('ooc')!.placement).toEqual({ side: 'top', size: 6 });
  expect(panel('ooc')!.messages.recent()).toMatchObject([
    { text: '[OOC] Bob: hi', kind: 'text', spans: [{ start: 6, end: 9, style: { fg: 1 } }] },
  ]);
});

test('a copy stays in the world, and arrives once however often it matches', async () => {
  const { t, world, panel } = await start();
  await t.enter('/channel add --copy tells /tell/g');
  world.receive('Ann tells you: tell me');
  expect(t.shown().at(-1)).toBe('Ann tells you: tell me');
  expect(t.shown(panel('tells'))).toEqual(['Ann tells you: tell me']);
});

test('a gagged line and an unfinished one stay out of the panel', async () => {
  const { t, world, panel } = await start();
  await t.enter('/channel add ooc "[OOC]"');
  await t.enter('/gag add troll "Troll"');
  world.receive('[OOC] Troll: boo');
  world.preview('[OOC] An');
  world.receive('[OOC] Ann: hi');
  expect(t.shown(panel('ooc'))).toEqual(['[OOC] Ann: hi']);
});

test('a global channel has a panel in each world, except where the plugin is off', async () => {
  const { t, world, panel } = await start();
  const other = await t.world('other');
  await t.enter('/channel add --global ooc "OOC"');
  world.receive('OOC one');
  other.receive('OOC two');
  expect([t.shown(panel('ooc')), t.shown(panel('ooc', other))]).toEqual([['OOC one'], ['OOC two']]);

  await t.enter('/plugin disable channels --world other');
  other.receive('OOC three');
  expect([panel('ooc', other), t.shown().at(-1)]).toEqual([undefined, 'OOC three']);
});

test('channels outlast a restart, and can be listed and removed', async () => {
  const home = scratchFolder();
  const first = await start({ home });
  await first.t.enter('/channel add ooc "OOC"');
  await first.t.close();

  const { t, world, panel } = await start({ home });
  world.receive('OOC one');
  await t.enter('/channel');
  expect(t.shown()).toEqual(['ooc moves "OOC"']);
  await t.enter('/channel remove ooc');
  world.receive('OOC two');
  expect([panel('ooc'), t.shown().at(-1)]).toEqual([undefined, 'OOC two']);
  await t.enter('/channel remove ooc');
  expect(t.shown().at(-1)).toContain('There is no channel ooc');
});

test('GMCP channel messages are asked for and shown only when wanted', async () => {
  const { t, world, panel } = await start();
  expect(t.hub.data.wanted(world.account, 'gmcp')).not.toContain('Comm.Channel');
  await t.enter('/set --world world /plugins/channels/gmcp on');
  expect(t.hub.data.wanted(world.account, 'gmcp')).toContain('Comm.Channel');

  world.data('gmcp', 'Comm.Channel.Text', { channel: 'ct', text: '\x1b[32mAnn: hi\x1b[0m\r\n' });
  world.data('gmcp', 'comm.channel', { chan: 'gossip', msg: 'Bob: ho', player: 'Bob' });
  world.data('gmcp', 'Comm.Channel.List', [{ name: 'ct' }]);
  world.data('gmcp', 'Comm.Channel.End', undefined);
  expect(panel('chat')!.messages.recent()).toMatchObject([
    { text: 'Ann: hi', spans: [{ style: { fg: 2 } }] },
    { text: 'Bob: ho' },
  ]);
});
