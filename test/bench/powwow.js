// 1,000 powwow actions against 1,000 native triggers: the built program, on the same text from a
// loopback server. Prints each rate and their ratio, and fails above 2. Run it after a build.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';

const PROGRAM = fileURLToPath(new URL('../../dist/mudlark.cjs', import.meta.url));
const RULES = 1000;
const LINES = Number(process.env.LINES_TO_SEND ?? 200_000);
const ROUNDS = 3;
const LINES_PER_HIT = 20;
const WORST_RATIO = 2;

/** Each shape of rule in both languages, and a line that it matches. */
const SHAPES = [
  (n) => ({
    native: `"^* hits the goblin${n} hard." kick $1`,
    powwow: `>r${n} ^&1 hits the goblin${n} hard.={#print;kick $1}`,
    line: `A tall elf hits the goblin${n} hard.`,
  }),
  (n) => ({
    native: `/^Guard${n} gives you ([0-9]+) coins/ thank $1`,
    powwow: `%r${n} ^Guard${n} gives you ([0-9]+) coins={#print;thank $2}`,
    line: `Guard${n} gives you 12 coins.`,
  }),
  (n) => ({
    native: `"the door${n} opens" north`,
    powwow: `>r${n} the door${n} opens={#print;north}`,
    line: `Slowly, the door${n} opens.`,
  }),
];
const rules = Array.from({ length: RULES }, (_, n) => SHAPES[n % SHAPES.length](n));

const SCRIPTS = {
  native: [
    ...rules.map(({ native }, n) => `/trigger add r${n} ${native}`),
    '/trigger add end "^The end." finished',
  ],
  powwow: [
    '/powwow on',
    '#option -info',
    ...rules.map(({ powwow }) => `#action ${powwow}`),
    '#action ^The end.=finished',
  ],
};

const text = Array.from({ length: LINES }, (_, n) =>
  n % LINES_PER_HIT === 0
    ? rules[(n / LINES_PER_HIT) % RULES].line
    : `\x1b[32mThe road\x1b[0m winds on past stone ${n}, and a goblin hits the ground.`,
).join('\r\n');

async function linesPerSecond(language) {
  const home = mkdtempSync(join(tmpdir(), 'mudlark-bench-'));
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const script = join(home, 'script');
  writeFileSync(script, [...SCRIPTS[language], 'ready'].join('\n'));
  const target = `telnet://127.0.0.1:${server.address().port}`;
  const client = spawn(
    process.execPath,
    [PROGRAM, '--plain', '--home', home, target, '--script', script],
    {
      stdio: ['pipe', 'ignore', 'inherit'],
    },
  );
  try {
    const [socket] = await once(server, 'connection');
    return await flood(socket);
  } finally {
    client.kill();
    await once(client, 'exit');
    server.close();
    rmSync(home, { recursive: true, force: true });
  }
}

async function flood(socket) {
  let start;
  let replies = 0;
  socket.on('error', () => undefined);
  for await (const line of createInterface({ input: socket })) {
    if (line.endsWith('ready')) {
      start = performance.now();
      socket.write(`${text}\r\nThe end.\r\n`);
    } else if (line === 'finished') break;
    else replies++;
  }
  const expected = Math.ceil(LINES / LINES_PER_HIT);
  if (replies !== expected) throw new Error(`${replies} replies came, of ${expected}.`);
  return LINES / ((performance.now() - start) / 1000);
}

const best = { native: 0, powwow: 0 };
for (let round = 0; round < ROUNDS; round++) {
  for (const language of Object.keys(best)) {
    best[language] = Math.max(best[language], await linesPerSecond(language));
  }
}
const ratio = best.native / best.powwow;
console.log(`${RULES} native triggers: ${Math.round(best.native)} lines/s`);
console.log(`${RULES} powwow actions:  ${Math.round(best.powwow)} lines/s`);
console.log(`Actions take ${ratio.toFixed(2)} times as long. The most allowed is ${WORST_RATIO}.`);
process.exitCode = ratio > WORST_RATIO ? 1 : 0;
