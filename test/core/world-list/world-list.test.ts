import { expect, test } from 'vitest';
import { scratchFolder, startHub } from '../../support/hub.js';

const layoutOf = (hub) =>
  hub.worldList
    .groups()
    .map(({ name, nodes }) => `${name}: ${nodes.map(({ title }) => title).join(' ')}`);

test('groups, order, aliases and settings are kept', async () => {
  const home = scratchFolder();
  const t = await startHub({ home });
  const [a] = [await t.world('a'), await t.world('b'), await t.world('c')];
  a.link.room('#r').joined();
  a.link.buddy('bob', { group: 'Friends' });
  expect(layoutOf(t.hub)).toEqual(['Worlds: a #r b c', 'Friends: bob']);
  for (const line of [
    '/world move c Worlds 1',
    '/world move a Old',
    '/world rename bob Robert',
    '/world rename b bee',
    '/world set #r autoJoin off',
    '/world group Old --rename Chat --position 1',
  ]) {
    expect((await t.enter(line)).ok).toBe(true);
  }
  await t.close();

  const { hub } = await startHub({ home });
  expect(layoutOf(hub)).toEqual(['Chat: a #r', 'Worlds: c bee', 'Friends: Robert']);
  expect(hub.worldList.nodes()[1]?.settings).toEqual({ autoJoin: false });
  expect(hub.accounts.find('a')?.direct('bob').title).toBe('Robert');
});

test('buddies sign on and off, but not because the user does', async () => {
  const t = await startHub();
  const { link, account } = await t.world();
  const heard = [];
  t.hub.signals.on('buddy-signed-on', ({ node }) => heard.push(`+${node.name}`));
  t.hub.signals.on('buddy-signed-off', ({ node }) => heard.push(`-${node.name}`));
  for (const presence of ['available', 'away', 'offline', 'busy'] as const) {
    link.buddy('bob', { status: { presence } });
  }
  await t.enter('/world');
  expect(t.shown().at(-1)).toMatch(/bob +buddy +busy/);
  await account.disconnect();
  expect(heard).toEqual(['+bob', '-bob', '+bob']);
  expect(t.hub.worldList.nodes().map(({ status }) => status.presence)).toEqual([
    'offline',
    'offline',
  ]);
});

test('a group that holds something is not removed', async () => {
  const t = await startHub();
  await t.world();
  await t.enter('/world group Worlds --remove');
  expect(t.shown().at(-1)).toContain('is not empty');
});
