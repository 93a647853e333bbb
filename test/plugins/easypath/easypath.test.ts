import { command } from 'mudlark/plugin-sdk';
import { expect, test } from 'vitest';
import { startHub } from '../../support/hub.js';

async function start() {
  const t = await startHub({ enable: ['easypath'] });
  return { t, world: await t.world() };
}

test('a line that is wholly a path is walked', async () => {
  const { t, world } = await start();
  await t.enter('#2n3e{sw}{open gate 2}');
  expect(world.sent).toEqual(['n', 'n', 'e', 'e', 'e', 'sw', 'open gate 2']);
});

test.each(['#', '#2', '#help', '#2n!', '#{sw', 'say #2n', '2n'])(
  '%s goes on as it is',
  async (line) => {
    const { t, world } = await start();
    await t.enter(line);
    expect(world.sent).toEqual([line]);
  },
);

test('a walk that is too long is refused, and not sent as text', async () => {
  const { t, world } = await start();
  await t.enter('#99999999999n');
  await t.waitFor('more than 10,000 steps');
  expect(world.sent).toEqual([]);
});

test('received text is never a path, nor is a line in a chat', async () => {
  const { t, world } = await start();
  await world.conversation.run(command`#${'2{drop all}'}`);
  await t.enter('#news', world.account.direct('Ann'));
  expect(world.sent).toEqual(['#2{drop all}', '#news']);
});

test('each world has its own prefix, and can switch it off', async () => {
  const { t, world } = await start();
  const other = await t.world('other');
  await t.enter('/set --world other /plugins/easypath/prefix .');
  await t.enter('/plugin disable easypath --world world');
  await t.enter('.2s');
  await t.enter('#2s', world.conversation);
  expect([other.sent, world.sent]).toEqual([['s', 's'], ['#2s']]);
});
