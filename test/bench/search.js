// Stores a million lines through the built hub, then times searches of them.
// Usage: node test/bench/search.js [LINES]
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn } from 'node:timers/promises';
import Sqlite from 'better-sqlite3';
import { createTestHub } from '../../dist/testing.js';

const LINES = Number(process.argv[2] ?? 1_000_000);
const TARGET_MS = 100;
const RUNS = 5;
const LINES_PER_TURN = 1000;

const NOUNS = 'troll orc wolf ranger cleric dragon goblin knight sword lantern gate'.split(' ');
const VERBS = 'hits misses parries dodges bites curses heals follows watches guards'.split(' ');
const HANZI = [...'你看到一条龙在飞山水风云剑客江湖'];
const RED = { fg: 1, bold: true };

/** Each is a query and what it stands for. `slow` ones read every line, and have no target. */
const QUERIES = [
  { query: 'dragon', note: 'a common word' },
  { query: 'amulet of yendor', note: 'only the first line' },
  { query: 'zanzibar', note: 'an absent word' },
  { query: 'the the', note: 'an absent phrase of the commonest word' },
  { query: 'troll dragon', note: 'common words that never meet' },
  { query: 't', note: 'one letter' },
  { query: '龙', note: 'one Chinese character' },
  { query: '麒麟', note: 'two, only in the first line' },
  { query: '--from Merlin dragon', note: 'a rare sender' },
  { query: '--world empty dragon', note: 'a world without it' },
  { query: '--until 2001-01-01 dragon', note: 'a date without it' },
  { query: '--inside anziba', note: 'within words', slow: true },
];

let seed = 1;
function pick(items) {
  seed = (seed * 48271) % 2147483647;
  return items[seed % items.length];
}

function receiveLine(world, number) {
  const [actor, verb, target] = [pick(NOUNS), pick(VERBS), pick(NOUNS)];
  if (number % 50 === 0) {
    const text = Array.from({ length: 16 }, () => pick(HANZI)).join('');
    world.receive(text, { from: 'Elwin' });
  } else if (number % 2 === 0) {
    const text = `The ${actor} ${verb} the ${target} for ${number % 997} damage.`;
    world.receive({ text, spans: [{ start: 4, end: 4 + actor.length, style: RED }] });
  } else {
    world.receive(`A ${actor} stands here, between the ${target} and the old bridge, waiting.`);
  }
}

async function timed(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Gives the lines a second. It pauses whenever the hub pauses its sockets. */
async function flood(t, world) {
  const stored = () => t.hub.history.earlier(world.conversation, 1);
  const wire = await t.hub.net.dial({ host: '127.0.0.1', port: (await t.server()).port });
  const milliseconds = await timed(async () => {
    world.receive('The dragon drops the Amulet of Yendor. 麒麟', { from: 'Merlin' });
    for (let number = 1; number < LINES; number++) {
      receiveLine(world, number);
      if (number % LINES_PER_TURN === 0) await nextTurn().then(() => wire.ready());
    }
    await stored();
  });
  return Math.round((LINES / milliseconds) * 1000);
}

async function indexed(database) {
  const waiting = database.prepare('SELECT count(*) FROM unindexed').pluck();
  while (waiting.get() > 0) await new Promise((resolve) => setTimeout(resolve, 20));
}

async function median(work) {
  const times = [];
  for (let run = 0; run < RUNS; run++) times.push(await timed(work));
  return times.sort((a, b) => a - b)[Math.floor(RUNS / 2)];
}

const home = mkdtempSync(join(tmpdir(), 'mudlark-bench-'));
const t = await createTestHub({ home, realTime: true });
try {
  await t.world('empty');
  const unrecorded = await t.world('unrecorded');
  t.hub.prefTree.set('/core/history/enabled', false, unrecorded.account);
  const without = await flood(t, unrecorded);
  const rate = await flood(t, await t.world());
  const lagging = await timed(() => t.enter('/search zanzibar'));
  const path = join(home, 'history.db');
  const database = new Sqlite(path, { readonly: true });
  const lag = await timed(() => indexed(database));
  const mebibytes = (bytes) => `${Math.round(bytes / 2 ** 20)} MiB`;

  console.log(`${LINES} lines: ${rate} a second with history, ${without} without`);
  console.log(`The index caught up ${Math.round(lagging + lag)} ms after the last line`);
  console.log(`A search for an absent word meanwhile took ${Math.round(lagging)} ms`);
  console.log(`File ${mebibytes(statSync(path).size)}`);
  console.log(`Peak memory ${mebibytes(process.resourceUsage().maxRSS * 1024)}`);

  const like = database.prepare("SELECT count(*) FROM blocks WHERE text LIKE '%zanzibar%'");
  const scan = await median(() => like.get());
  database.close();
  console.log(`For comparison, SQLite's LIKE reads the same text in ${Math.round(scan)} ms\n`);

  for (const { query, note, slow } of QUERIES) {
    const time = await median(() => t.enter(`/search ${query}`));
    const missed = !slow && time > TARGET_MS ? `  OVER ${TARGET_MS} ms` : '';
    const outcome = t.shown().at(-1).split(/[.;]/)[0];
    const figures = `${time.toFixed(1).padStart(7)} ms ${(time / scan).toFixed(2)}x`;
    console.log(`${figures}  /search ${query} (${note}): ${outcome}${missed}`);
  }
} finally {
  await t.close();
  rmSync(home, { recursive: true });
}
