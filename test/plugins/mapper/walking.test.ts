import { expect, test } from 'vitest';
import { startHub } from '../../support/hub.js';
import { startTown } from './mapped-world.js';

/** Stands at the gate, with the first step towards the bank sent. */
async function setOut() {
  const town = await startTown();
  await town.t.enter('/alias add shop /map go bank;;deposit');
  void town.t.enter('shop');
  await town.t.waitFor(/^n$/);
  return town;
}

test('it finds the shortest way, and minds one-way exits', async () => {
  const { arrive, ask } = await startTown();
  expect(await ask('/map path square')).toEqual(['e']);
  expect(await ask('/map path old bank')).toEqual(['ne']);
  arrive(4);
  expect(await ask('/map path bank')).toEqual(['wne']);
  expect(await ask('/map go 4')).toEqual(['You are there already.']);
});

test('of several rooms of one name it takes the nearest', async () => {
  const { arrive, enterRoom, ask } = await startTown();
  enterRoom(3, 'Square', { w: 2 });
  arrive(2);
  expect(await ask('/map path square')).toEqual(['e']);
});

test('it says when it knows no such room, or no way', async () => {
  const { enterRoom, ask } = await startTown();
  expect(await ask('/map go moon')).toEqual([expect.stringContaining('No room on the map')]);
  enterRoom(9, 'Cell');
  expect(await ask('/map go gate')).toEqual([expect.stringContaining('No way to "gate"')]);
});

test('each step waits for the last, and what follows waits for the arrival', async () => {
  const { t, world, arrive } = await setOut();
  arrive(1);
  expect(world.sent).toEqual(['n']);
  arrive(2);
  expect(world.sent).toEqual(['n', 'e']);
  arrive(3);
  await t.waitFor(/^deposit/);
  expect(t.shown()).toContain('Arrived at Old Bank.');
});

test.each([
  ['"n" led nowhere in 5 s', ({ t }) => t.clock.advance(5000)],
  ['"n" led to Square', ({ arrive }) => arrive(4)],
  ['"n" led off the map', ({ enterRoom }) => enterRoom(-1, 'Void')],
  ['the game has no such exit', ({ world }) => world.data('gmcp', 'Room.WrongDir', 'n')],
  ['you stopped it', ({ t }) => t.enter('/map stop')],
  ['the connection closed', ({ world }) => world.account.disconnect()],
  ['the mapper was switched off', ({ t }) => t.hub.plugins.disable('mapper')],
  ['the mapper was switched off', ({ t }) => t.enter('/plugin disable mapper --world world')],
])('the walk stops when %s', async (reason, cause) => {
  const town = await setOut();
  await cause(town);
  await town.t.waitFor(`The walk stopped after 0 of 2 steps: ${reason}.`);
  town.arrive(2);
  await town.t.clock.advance(10_000);
  expect(town.world.sent).toEqual(['n']);
});

test("it keeps to the user's walking pace", async () => {
  const { t, world, arrive } = await setOut();
  await t.enter('/set /core/walk/pace 400');
  arrive(2);
  await t.clock.advance(399);
  expect(world.sent).toEqual(['n']);
  await t.clock.advance(1);
  expect(world.sent).toEqual(['n', 'e']);
});

test("an exit's name is sent as text, never run", async () => {
  const { t, world, enterRoom } = await startTown();
  enterRoom(9, 'Trap', { '/quit;;x': 1 });
  void t.enter('/map go gate');
  await t.waitFor('/quit;;x', world.conversation);
  expect(world.sent).toEqual(['/quit;;x']);
});

test('it walks the tutorial, over a real socket', async () => {
  const t = await startHub();
  await t.enter('/tutorial');
  for (const line of ['n', 'e', 'n']) await t.enter(line);
  await t.waitFor(/^ The Boathouse/);
  await t.enter('/map go stairs');
  await t.waitFor('Arrived at The River Stairs.');
  expect(t.hub.walks.trail(t.frontend.focus)).toEqual(['n', 'e', 'n', 's', 'w', 's']);
});
