import fc from 'fast-check';
import { expect, test } from 'vitest';
import { startHub } from '../../support/hub.js';

async function start() {
  const t = await startHub();
  const world = await t.world();
  const indicators = () => t.hub.indicators.list(world.account);
  const gauges = () => indicators().map(({ label, value, max }) => `${label} ${value}/${max}`);
  return { t, world, indicators, gauges };
}

test('Iron Realms sends numbers as text, among other things', async () => {
  const { world, gauges } = await start();
  world.data('gmcp', 'Char.Vitals', {
    ...{ hp: '3000', maxhp: '3904', mp: '10', maxmp: '3845', ep: '1', maxep: '2' },
    ...{ wp: '3', maxwp: '4', nl: '19', bal: '1', string: 'H:3000/3904', charstats: ['Rage: 0'] },
  });
  expect(gauges()).toEqual(['HP 3000/3904', 'MP 10/3845', 'EP 1/2', 'WP 3/4']);
});

test('Aardwolf sends the maximums apart, and then only what changes', async () => {
  const { t, world, gauges } = await start();
  world.data('gmcp', 'char.vitals', { hp: 90, mana: 80, moves: 70 });
  expect(gauges()).toEqual([]);
  world.data('gmcp', 'char.maxstats', { maxhp: 100, maxmana: 200, maxmoves: 300, maxstr: 51 });
  world.data('gmcp', 'char.vitals', { hp: -3 });
  await t.enter('/vitals');
  expect(t.shown().at(-1)).toBe('HP -3/100, Mana 80/200, Moves 70/300');
});

test('MSDP over a real socket fills gauges in their usual order', async () => {
  const t = await startHub();
  const server = await t.server();
  await t.enter(`/connect telnet://127.0.0.1:${server.port}`);
  const peer = await server.accept();
  peer.send(Buffer.from([255, 251, 69]));
  await peer.expect('REPORT\x02HEALTH_MAX');
  const variables = '\x01MOVEMENT\x025\x01MOVEMENT_MAX\x029\x01HEALTH\x0271\x01HEALTH_MAX\x02100';
  peer.send(Buffer.from(`\xff\xfa\x45${variables}\xff\xf0done\r\n`, 'latin1'));
  await t.waitFor('done');
  await t.enter('/vitals');
  expect(t.shown().at(-1)).toBe('HP 71/100, Moves 5/9');
});

test("an enemy's gauge lasts as long as the fight", async () => {
  const { world, gauges } = await start();
  world.data('msdp', 'OPPONENT_HEALTH', '40');
  world.data('msdp', 'OPPONENT_HEALTH_MAX', '100');
  expect(gauges()).toEqual(['Enemy 40/100']);
  world.data('msdp', 'OPPONENT_HEALTH_MAX', '0');
  expect(gauges()).toEqual([]);
});

test('a game that sends both GMCP and MSDP gets one set of gauges', async () => {
  const { world, gauges } = await start();
  world.data('msdp', 'MANA', '5');
  world.data('msdp', 'MANA_MAX', '9');
  world.data('gmcp', 'Char.Vitals', { mp: 5, mp_max: 9, blood: 1, maxBlood: 2 });
  expect(gauges()).toEqual(['MP 5/9', 'BLOOD 1/2']);
});

test('a prompt pattern reads finished and unfinished prompts, gagged or not', async () => {
  const { t, world, gauges } = await start();
  await t.enter(
    '/set /plugins/vitals/prompt /(?<hp>[\\d,]+)\\/(?<maxhp>[\\d,]+)hp (?<mana>\\d+)m/',
  );
  await t.enter('/gag add prompt "hp"');
  world.receive('<1,200/1,500hp 80m>', { kind: 'prompt' });
  world.preview('<900/1,500hp 60m>');
  expect(gauges()).toEqual(['HP 900/1500', 'Mana 60/80']);
  await t.enter('/set /plugins/vitals/prompt ""');
  expect(gauges()).toEqual([]);
});

test('a prompt pattern without named groups is refused with an example', async () => {
  const { t } = await start();
  await t.enter('/set /plugins/vitals/prompt /(\\d+)hp/');
  expect(t.shown().at(-1)).toContain('needs named groups');
});

test('low health turns red, and gauges can be left out', async () => {
  const { t, world, indicators } = await start();
  world.data('gmcp', 'Char.Vitals', { hp: 30, maxhp: 100, wp: 1, maxwp: 9 });
  await t.enter('/set /plugins/vitals/hidden wp');
  expect(indicators()).toMatchObject([{ label: 'HP', color: 2 }]);
  world.data('gmcp', 'Char.Vitals', { hp: 29 });
  expect(indicators()).toMatchObject([{ label: 'HP', color: 1 }]);
});

test('gauges go with the connection or the plugin, and come back up to date', async () => {
  const { t, world, gauges } = await start();
  world.data('gmcp', 'Char.Vitals', { hp: 1, maxhp: 9 });
  for (const [hp, where] of [
    [2, ''],
    [3, '--world world'],
  ]) {
    await t.enter(`/plugin disable vitals ${where}`);
    world.data('gmcp', 'Char.Vitals', { hp, maxhp: 9 });
    expect(gauges()).toEqual([]);
    await t.enter(`/plugin enable vitals ${where}`);
    expect(gauges()).toEqual([`HP ${hp}/9`]);
  }
  await world.account.disconnect();
  expect(gauges()).toEqual([]);
});

test('whatever a server sends, there are at most eight sound gauges and no error', async () => {
  const { t, world, indicators } = await start();
  const pair = fc.tuple(fc.string(), fc.jsonValue(), fc.nat());
  const vitals = pair.map(([name, value, max]) => ({ [name]: value, [`max${name}`]: max }));
  fc.assert(
    fc.property(fc.oneof(fc.jsonValue(), vitals), (value) => {
      world.data('gmcp', 'Char.Vitals', value);
      expect(indicators().length).toBeLessThanOrEqual(8);
      expect(indicators().filter(({ value, max }) => !Number.isFinite(value! / max!))).toEqual([]);
    }),
  );
  expect(t.shown()).toEqual([]);
});
