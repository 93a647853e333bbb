import fc from 'fast-check';
import { expect, test } from 'vitest';
import { scratchFolder, startHub } from '../../support/hub.js';
import { startMappedWorld, startTown } from './mapped-world.js';

test.each([
  ['Iron Realms', 'gmcp', 'Room.Info', { num: 7, name: 'Inn', area: 'Town', exits: { n: 8 } }],
  ['Aardwolf', 'gmcp', 'room.info', { num: 7, name: '\x1b[32mInn', zone: 'Town', exits: { n: 8 } }],
  [
    'exits as tables',
    'gmcp',
    'Room.Info',
    { id: 7, name: 'Inn', area: 'Town', exits: { n: { id: 8 } } },
  ],
  ['MSDP', 'msdp', 'ROOM', { VNUM: '7', NAME: 'Inn', AREA: 'Town', EXITS: { n: '8' } }],
])('a room is read from %s', async (_game, channel, name, value) => {
  const { world, ask } = await startMappedWorld();
  world.data(channel, name, value);
  expect(await ask('/map')).toEqual([
    'Inn, Town, room 7',
    '  n: unexplored',
    'Rooms on the map: 1.',
  ]);
  world.data('gmcp', 'Room.Info', { num: 8, name: 'Yard', exits: { s: 7 } });
  world.data('gmcp', 'Room.Info', { num: 9, name: 'Lane', exits: { w: 7 } });
  expect(await ask('/map path yard')).toEqual(['wn']);
});

test('a game is heard in one way only, and what a room contains is no room', async () => {
  const { world, enterRoom, ask } = await startMappedWorld();
  enterRoom(8, 'Yard');
  world.data('msdp', 'ROOM', { VNUM: '7', NAME: 'Inn' });
  world.data('gmcp', 'Room.Info.Contents.Npcs', { id: 3, name: 'a rat' });
  expect(await ask('/map')).toEqual(['Yard, Town, room 8', 'Rooms on the map: 1.']);
});

test("MSDP's separate variables make a room, in any order and only where they change", async () => {
  const { t, world, ask } = await startMappedWorld();
  const report = (variables) => {
    for (const [name, value] of Object.entries(variables)) world.data('msdp', name, value);
  };
  report({ AREA_NAME: 'Moor', ROOM_EXITS: { north: '2' }, ROOM_NAME: 'Path', ROOM_VNUM: '1' });
  report({ ROOM_EXITS: { south: '1', north: '3' }, ROOM_VNUM: '2' });
  await t.clock.advance(50);
  report({ ROOM_VNUM: '3', ROOM_NAME: 'Cairn', ROOM_EXITS: { south: '2' } });
  await t.clock.advance(50);
  expect(await ask('/map find moor')).toEqual([
    'Path, Moor, room 1',
    'Path, Moor, room 2',
    'Cairn, Moor, room 3',
  ]);
  expect(await ask('/map path 1')).toEqual(['2{south}']);
});

test.each([[{ north: 'O' }], [{ north: -1 }], [['north']], ['north, east']])(
  'where the exits are %j, a step shows where one leads',
  async (exits) => {
    const { t, enterRoom, ask } = await startMappedWorld();
    enterRoom(1, 'Gate', exits);
    await t.enter('n');
    enterRoom(2, 'Well');
    enterRoom(1, 'Gate', exits);
    expect(await ask('/map path well')).toEqual(['{north}']);
  },
);

test('a step that may have failed teaches nothing, nor does being moved', async () => {
  const { t, enterRoom, ask } = await startMappedWorld();
  enterRoom(1, 'Gate', ['n', 'e']);
  await t.enter('n;;e');
  enterRoom(2, 'Well', ['e']);
  await t.clock.advance(5001);
  enterRoom(1, 'Gate', ['n', 'e']);
  expect(await ask('/map')).toEqual(expect.arrayContaining(['  n: unexplored', '  e: unexplored']));
  enterRoom(2, 'Well', ['e']);
  expect(await ask('/map')).toContain('  e: unexplored');
});

test('a room without an id is off the map', async () => {
  const { t, enterRoom, ask, panel } = await startTown();
  enterRoom(-1, 'A clan hall');
  expect(t.shown(panel())).toEqual([' Off the map']);
  expect(await ask('/map go well')).toEqual([expect.stringContaining('has not said where')]);
});

test('rooms and names outlast a restart, until the map is cleared', async () => {
  const home = scratchFolder();
  const first = await startTown({ home });
  first.arrive(3);
  await first.t.enter('/map name vault');
  first.arrive(3);
  await first.t.close();

  const { t, enterRoom, ask } = await startMappedWorld({ home });
  enterRoom(4, 'Square', { w: 1 });
  expect(await ask('/map path VAULT')).toEqual(['wne']);
  const clearing = t.enter('/map clear');
  await t.answer(true);
  await clearing;
  expect(await ask('/map')).toEqual([
    'Square, Town, room 4',
    '  w: unexplored',
    'Rooms on the map: 1.',
  ]);
});

test('rooms that come while the mapper loads are all kept, in order', async () => {
  const t = await startHub();
  const world = await t.world();
  for (const num of [1, 2, 3]) world.data('gmcp', 'Room.Info', { num, name: `Step ${num}` });
  await t.waitFor('Step 3');
  await t.enter('/map');
  expect(t.shown()).toEqual(['Step 3, room 3', 'Rooms on the map: 3.']);
});

test('no data from a server breaks it', async () => {
  const { t, world, ask } = await startMappedWorld();
  const exit = fc.constantFrom('n', 'se', 'U', '__proto__', 'constructor', 'a\r\nb');
  const room = fc.record({
    num: fc.oneof(fc.nat(9), fc.constant('__proto__'), fc.jsonValue()),
    name: fc.jsonValue(),
    exits: fc.oneof(fc.dictionary(exit, fc.nat(9)), fc.jsonValue()),
  });
  fc.assert(
    fc.property(fc.oneof(room, fc.jsonValue()), (value) => {
      world.data('gmcp', 'Room.Info', value);
      expect(t.shown()).toEqual([]);
    }),
  );
  world.data('gmcp', 'Room.Info', { num: 'x', exits: { 'a\r\nquit': 1 } });
  expect(await ask('/map path 1')).toEqual(['{a quit}']);
});
