// Sends one telnet world a long flood, with a trigger and history on, and checks that memory is flat.
// Usage: node test/bench/soak.js [LINES]
import { median } from './support/contest.js';
import { connect, memory, receiveAll, withFloodedHub } from './support/hub.js';

const LINES = Number(process.argv[2] ?? 10_000_000);
const SAMPLES = 20;
const MOST_GROWTH = 1.15;

const samples = [];
await withFloodedHub(LINES, async (hub, port) => {
  const account = await connect(hub, port, 'soak');
  await account.conversation.run('/trigger add hit "^* A * for 7 damage.$" parry $1');
  const began = performance.now();
  console.log('     lines  seconds  heap MiB  process MiB');
  await receiveAll(hub, [account], LINES, (count) => {
    if (count % Math.floor(LINES / SAMPLES) !== 0) return;
    const { heap, resident } = memory();
    samples.push({ heap, resident });
    const seconds = (performance.now() - began) / 1000;
    const columns = [seconds.toFixed(1).padStart(9), heap.toFixed(1).padStart(10)];
    console.log(String(count).padStart(10) + columns.join('') + resident.toFixed(0).padStart(13));
  });
});

// The first quarter fills the scrollback and the caches.
const quarter = SAMPLES / 4;
for (const key of ['heap', 'resident']) {
  const figures = samples.map((sample) => sample[key]);
  const growth = median(figures.slice(-quarter)) / median(figures.slice(quarter, 2 * quarter));
  const verdict = growth <= MOST_GROWTH ? 'flat' : 'GROWING';
  console.log(`${key}: the last quarter is ${growth.toFixed(2)}x the second, which is ${verdict}`);
  if (growth > MOST_GROWTH) process.exitCode = 1;
}
