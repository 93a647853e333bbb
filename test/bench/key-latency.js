// Measures the built program's full screen on a pseudo-terminal: the time from a key to the screen
// while a server floods it, and what a frame costs with a short and with a long scrollback.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { startOnTerminal } from '../support/terminal.js';

const SIZE = { columns: 160, rows: 50 };
const KEYS = 500;
const LINES_PER_BLOCK = 1000;

const linesOfText = (count) =>
  Array.from(
    { length: count },
    (_, n) => `\x1b[32mA mossy troll\x1b[0m hits the gate for ${n} damage, and waits.\r\n`,
  ).join('');

/** Runs in a process of its own, so that it takes no time from the one that measures. */
async function serve() {
  const server = createServer((socket) => {
    socket.on('error', () => undefined);
    let sent = 0;
    const block = Buffer.from(linesOfText(LINES_PER_BLOCK));
    const flood = () => {
      sent += LINES_PER_BLOCK;
      socket.write(block, (error) => error || setImmediate(flood));
    };
    process.removeAllListeners('message').on('message', (order) => {
      if (order === 'flood') flood();
      else if (order === 'count') process.send(sent);
      else socket.write(`${linesOfText(order)}That is all.\r\n`);
    });
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  process.send(server.address().port);
}

/** Types a key, and gives the milliseconds until it is on the screen. */
async function timeKey(screen, key) {
  const row = SIZE.rows - 2;
  const began = performance.now();
  screen.type(`\x15${key}`);
  await new Promise((resolve) => {
    const watch = screen.xterm.onWriteParsed(() => {
      if (screen.cell({ x: 2, y: row }).getChars() !== key) return;
      watch.dispose();
      resolve();
    });
  });
  return performance.now() - began;
}

async function timeKeys(screen) {
  const times = [];
  for (let n = 0; n < KEYS; n++) {
    times.push(await timeKey(screen, n % 2 ? 'x' : 'y'));
    // Uneven pauses keep the keys out of step with the frames.
    await sleep(5 + (n % 7));
  }
  times.sort((a, b) => a - b);
  const at = (share) => Number(times[Math.ceil(share * KEYS) - 1].toFixed(1));
  return { p50: at(0.5), p90: at(0.9), p99: at(0.99), max: at(1) };
}

async function withScreen(options, measure) {
  const server = fork(fileURLToPath(import.meta.url), ['serve']);
  const [port] = await once(server, 'message');
  const args = [...options, `telnet://127.0.0.1:${port}`];
  const screen = startOnTerminal({ ...SIZE, args });
  try {
    await screen.waitFor('  connected');
    return await measure(screen, server);
  } finally {
    await screen.close();
    server.kill();
  }
}

/** With nothing else to do, the time from a key to the screen is that of one whole frame. */
const frameCost = (lines) =>
  withScreen(['-e', '/set /core/conversations/scrollback 100000'], async (screen, server) => {
    server.send(lines);
    await screen.waitFor('That is all.');
    return (await timeKeys(screen)).p50;
  });

async function duringFlood(screen, server) {
  const began = performance.now();
  server.send('flood');
  await screen.waitFor('troll');
  const times = await timeKeys(screen);
  server.send('count');
  const [lines] = await once(server, 'message');
  return { ...times, rate: Math.round((lines * 1000) / (performance.now() - began)) };
}

if (process.argv[2] === 'serve') {
  await serve();
} else {
  const { p50, p90, p99, max, rate } = await withScreen([], duringFlood);
  console.log(`Key to screen in a flood of ${rate} lines/s, in ms (the aim for p99 is under 30):`);
  console.log(`  p50 ${p50}  p90 ${p90}  p99 ${p99}  max ${max}`);
  const [short, long] = [await frameCost(100), await frameCost(100_000)];
  console.log('One frame, from key to screen, median in ms:');
  console.log(`  100 lines ${short}  100,000 lines ${long}  ratio ${(long / short).toFixed(2)}`);
}
