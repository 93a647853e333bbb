// Races the full screen, with history on, against TinTin++ and TinyFugue on one flood of text.
// Usage: node test/bench/triggers.js [TRIGGER_COUNT...]
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { contest, ENVIRONMENT, installed, median, medians, MUDLARK } from './support/contest.js';

const COUNTS = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [0, 100, 1000, 10_000];
const LINES = 200_000;
const RUNS = 3;

const WORDS =
  `amber badger copper drover ember ferry gravel heron ingot jetty keel lantern marsh nettle
  otter pike quay reed sluice tide urchin vole wharf yarrow`.split(/\s+/);

/** Triggers share their words with each other and with the text, as a player's do. */
function triggerNumber(n) {
  const phrase = [1, 24, 576].map((place) => WORDS[Math.floor(n / place) % 24]).join(' ');
  return [
    { regex: `^You spot the ${phrase}!$`, line: `You spot the ${phrase}!` },
    { regex: `^([A-Z][a-z]+) trades ${phrase} with`, line: `Tam trades ${phrase} with you.` },
    { regex: `${phrase} costs ([0-9]+) pence`, line: `The ${phrase} costs 12 pence.` },
  ][n % 3];
}

/** One line in a hundred fires a trigger. Three in four have colour. */
function floodOf(lines, triggers) {
  let seed = 1;
  const word = () => WORDS[(seed = (seed * 48271) % 2147483647) % WORDS.length];
  const shapes = [
    () => `The ${word()} ${word()} drifts past the ${word()} and under a ${word()} ${word()}.`,
    () => `\x1b[1;31mA ${word()} strikes you for ${seed % 90} damage.\x1b[0m`,
    () =>
      `\x1b[36m[gossip]\x1b[0m \x1b[33mTam\x1b[0m: who left a ${word()} ${word()} by the ${word()}?`,
    () =>
      `\x1b[32mA ${word()} ${word()}\x1b[0m lies here, half sunk between ${word()} and ${word()}.`,
  ];
  const isHit = (n) => triggers.length > 0 && n % 100 === 0;
  const lineAt = (n) =>
    isHit(n) ? triggers[(n * 7 + n / 100) % triggers.length].line : shapes[n % 4]();
  return Buffer.from(
    `${Array.from({ length: lines }, (_, n) => lineAt(n)).join('\r\n')}\r\nPING 1\r\n`,
  );
}

const OURS = {
  name: 'Mudlark',
  lines: () => LINES,
  command: (script) => [...MUDLARK, '--script', script],
  script: (port, triggers) => [
    ...triggers.map(({ regex }, n) => `/trigger add t${n} /${regex}/ hit`),
    '/trigger add ping /^PING ([0-9]+)$/ pong $1.',
    `/connect 127.0.0.1 ${port}`,
  ],
};

/** The peers try each trigger on each line, so they get a flood that they finish in seconds. */
const peerLines = (count) => Math.min(LINES, Math.max(2000, Math.floor(1e7 / count)));

const PEERS = installed([
  {
    name: 'TinTin++',
    program: '/usr/games/tt++',
    lines: peerLines,
    command: (script) => ['/usr/games/tt++', '-G', script],
    script: (port, triggers) => [
      '#config {packet patch} {0.5}',
      ...triggers.map(({ regex }) => `#action {{${regex}}} {hit}`),
      '#action {^PING %d$} {pong %1.}',
      `#session bench 127.0.0.1 ${port}`,
    ],
  },
  {
    name: 'TinyFugue',
    program: '/usr/bin/tf5',
    lines: peerLines,
    command: (script) => ['/usr/bin/tf5', '-n', `-f${script}`],
    script: (port, triggers) => [
      '/set max_trig=0',
      '/set more=off',
      ...triggers.map(({ regex }, n) => `/def -mregexp -t"${regex}" t${n} = hit`),
      '/def -mregexp -t"^PING ([0-9]+)$" ping = pong %P1.',
      `/connect 127.0.0.1 ${port}`,
    ],
  },
]);

function measure(client, triggers) {
  const lines = client.lines(triggers.length);
  const flood = floodOf(lines, triggers);
  const commandFor = (port, home) => {
    const script = join(home, 'script');
    writeFileSync(script, `${client.script(port, triggers).join('\n')}\n`);
    return client.command(script);
  };
  return contest(commandFor, async (match) => {
    await match.time('PING 0\r\n', 'pong 0.');
    const startMs = performance.now() - match.began;
    const floodMs = await match.time(flood, 'pong 1.');
    const hits = match.heard.split('hit').length - 1;
    const expected = triggers.length > 0 ? Math.ceil(lines / 100) : 0;
    if (hits !== expected) throw new Error(`${client.name} fired ${hits} times, not ${expected}.`);

    const replies = [];
    for (let n = 2; n < 102; n++) {
      await pause(10);
      replies.push(await match.time(`PING ${n}\r\n`, `pong ${n}.`));
    }
    return {
      linesPerSecond: (1000 * lines) / floodMs,
      replyMs: median(replies),
      startMs,
      peakMiB: match.peakMiB(),
    };
  });
}

function bareNodeMs() {
  const start = performance.now();
  spawnSync(process.execPath, ['-e', '0'], { env: ENVIRONMENT });
  return performance.now() - start;
}

for (const count of COUNTS) {
  const triggers = Array.from({ length: count }, (_, n) => triggerNumber(n));
  const clients = [OURS, ...PEERS];
  const results = await medians(clients, RUNS, (client) => measure(client, triggers));
  console.log(`${count} triggers`);
  for (const [index, { linesPerSecond, replyMs, startMs, peakMiB }] of results.entries()) {
    const figures = `${linesPerSecond.toFixed(0).padStart(7)} lines/s, reply ${replyMs.toFixed(2)} ms`;
    console.log(
      `  ${clients[index].name.padEnd(10)} ${figures}, start ${startMs.toFixed(0)} ms, ${peakMiB.toFixed(0)} MiB`,
    );
  }
  const [ours, ...theirs] = results;
  const fastest = Math.max(...theirs.map(({ linesPerSecond }) => linesPerSecond));
  if (theirs.length > 0) {
    console.log(`  lines/s: ${(ours.linesPerSecond / fastest).toFixed(1)}x the fastest peer`);
  }
  console.log(
    `  start: ${(ours.startMs / median(Array.from({ length: 9 }, bareNodeMs))).toFixed(1)}x node -e 0`,
  );
}
