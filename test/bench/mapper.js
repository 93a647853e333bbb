// Maps a square town through the built hub, and times routes across it beside TinTin++'s mapper.
// Usage: node test/bench/mapper.js [ROOMS]
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createTestHub } from '../../dist/testing.js';
import { installed, median } from './support/contest.js';

const SIDE = Math.ceil(Math.sqrt(Number(process.argv[2] ?? 50_000)));
const ROOMS = SIDE * SIDE;
const RUNS = 5;
const STEPS = 1000;
const GOAL = `Street ${ROOMS}`;
const TINTIN = { name: 'TinTin++', program: '/usr/games/tt++' };

/** Rooms are numbered from 1, row by row. */
function roomInfo(num) {
  const column = (num - 1) % SIDE;
  const exits = {};
  if (num > SIDE) exits.n = num - SIDE;
  if (column < SIDE - 1) exits.e = num + 1;
  if (num <= ROOMS - SIDE) exits.s = num + SIDE;
  if (column > 0) exits.w = num - 1;
  return { num, name: `Street ${num}`, area: 'Town', exits };
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

function checkLength(client, steps) {
  if (steps !== 2 * (SIDE - 1)) throw new Error(`${client} found a route of ${steps} steps.`);
}

async function withWorld(home, work) {
  const t = await createTestHub({ home, realTime: true });
  try {
    const world = await t.world();
    t.frontend.setSize({ columns: 120, rows: 40 }, world.conversation);
    await t.enter('/map stop');
    return await work(t, (num) => world.data('gmcp', 'Room.Info', roomInfo(num)));
  } finally {
    await t.close();
  }
}

async function learn(t, enterRoom) {
  await t.enter('/map hide');
  const time = await timed(() => {
    for (let num = 1; num <= ROOMS; num++) enterRoom(num);
  });
  await t.enter('/map show');
  return time / ROOMS;
}

async function useSavedMap(t, enterRoom) {
  const open = await timed(() => enterRoom(1));
  const firstRoute = await timed(() => t.enter(`/map path ${GOAL}`));
  const routes = [];
  for (let run = 0; run < RUNS; run++) routes.push(await timed(() => t.enter(`/map path ${GOAL}`)));
  checkLength('Mudlark', t.hub.walks.parse(t.shown().at(-1)).length);

  t.frontend.setSize({ columns: 25, rows: 40 }, t.hub.conversations.find('map'));
  const walking = await timed(() => {
    for (let step = 0; step < STEPS; step++) {
      enterRoom(1 + ((Math.floor(ROOMS / 2) + step) % ROOMS));
    }
  });
  return { open, firstRoute, route: median(routes), step: walking / STEPS };
}

function tintinMap() {
  const bits = { n: 1, e: 2, s: 4, w: 8 };
  const lines = [`C ${ROOMS + 1}`, 'V 2020'];
  for (let num = 1; num <= ROOMS; num++) {
    const { name, area, exits } = roomInfo(num);
    lines.push(`R {${num}} {0} {} {${name}} { } {} {${area}} {} {} {} {1.000} {}`);
    for (const [exit, far] of Object.entries(exits)) {
      lines.push(`E {${far}} {${exit}} {${exit}} {${bits[exit]}} {0} {} {1.000} {} {0.00}`);
    }
  }
  return `${lines.join('\n')}\n`;
}

/** TinTin++ notes its own clock, in microseconds, between the commands. */
function runTintin(home) {
  const tick = '#format now %U;#line log times $now';
  const script = [
    ...[tick, '#map read town.map', '#map goto 1', tick],
    ...Array(RUNS).fill(`#map find {${GOAL}};${tick}`),
    ...['#path get length steps', '#line log times $steps', '#end'],
  ];
  writeFileSync(join(home, 'town.map'), tintinMap());
  writeFileSync(join(home, 'bench.tin'), `${script.join('\n')}\n`);
  const options = { cwd: home, env: { HOME: home, TERM: 'xterm' }, timeout: 180_000 };
  spawnSync(TINTIN.program, ['-G', '-H', 'bench.tin'], { ...options, stdio: 'ignore' });

  const noted = readFileSync(join(home, 'times'), 'utf8').match(/\d+/g).map(Number);
  checkLength(TINTIN.name, noted.pop());
  const [open, ...routes] = noted.slice(1).map((time, n) => (time - noted[n]) / 1000);
  return { open, firstRoute: routes[0], route: median(routes) };
}

function report(label, time, peerTime) {
  const ratio =
    peerTime && `${(time / peerTime).toFixed(2)}x ${TINTIN.name}'s ${peerTime.toFixed(1)} ms`;
  console.log(`${time.toFixed(2).padStart(8)} ms  ${label.padEnd(38)}${ratio ?? ''}`);
}

const home = mkdtempSync(join(tmpdir(), 'mudlark-bench-'));
try {
  const learning = await withWorld(home, learn);
  const own = await withWorld(home, useSavedMap);
  const peer = installed([TINTIN]).length > 0 ? runTintin(home) : undefined;

  console.log(`${ROOMS} rooms, and a route of ${2 * (SIDE - 1)} steps from corner to corner`);
  report('learn and save a room', learning);
  report('take a step, and draw the map', own.step);
  report('open the saved map', own.open, peer?.open);
  report(
    'open it and find the first route',
    own.open + own.firstRoute,
    peer && peer.open + peer.firstRoute,
  );
  report('find a later route', own.route, peer?.route);
} finally {
  rmSync(home, { recursive: true });
}
