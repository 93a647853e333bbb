import { createServer } from 'node:net';
import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import { expect, it, onTestFinished } from 'vitest';
import { createHub } from '../../core/index.js';
import { scratchHome } from '../support/program.js';
import { play } from './support.js';

/** KILLS=200 is the long run, for a quiet machine. The short one leaves slack for a busy one. */
const KILLS = Number(process.env.KILLS ?? 10);
const MOST_LOST_MS = process.env.KILLS ? 1000 : 5000;
const LATEST_KILL_MS = 1500;
const LINES_PER_WRITE = 50;

/** Sends numbered lines for as long as a client is there. */
async function floodingServer() {
  let number = 0;
  const server = createServer((socket) => {
    socket.on('error', () => undefined);
    const flood = () => {
      const lines = Array.from({ length: LINES_PER_WRITE }, () => `flood ${++number}\r\n`);
      socket.write(lines.join(''), (error) => error || setTimeout(flood));
    };
    flood();
  });
  onTestFinished(() => void server.close());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return `telnet://127.0.0.1:${server.address().port}`;
}

/** Changes settings without a pause, and is killed. Gives how many steps it confirmed. */
async function playUntilKilled(home, url, round, moment) {
  const hub = play(home);
  let isKilled = false;
  const killing = moment(hub).then(() => ((isKilled = true), performance.now()));
  const killed = killing.then(hub.kill);
  const run = (line) => Promise.race([hub.run(line).then(() => true), killed.then(() => false)]);

  let steps = 0;
  await run(`/connect ${url}`);
  while (!isKilled) {
    const isConfirmed =
      (await run(`/var set --global step ${round}.${steps + 1}`)) &&
      (await run(`/alias add --global a${steps % 20} say ${round}.${steps + 1}`)) &&
      (await run(`/set /core/history/megabytes ${1001 + steps}`));
    if (isConfirmed) steps++;
  }
  await killed;
  return { steps, killedAt: await killing, hub };
}

/** Opens the home as the next start would, and gives what is in it. */
async function reopen(home, lines) {
  const hub = await createHub({ home });
  const said = () => hub.conversations.console.messages.recent().map(({ text }) => text);
  const [account] = hub.accounts.list();
  const history = account ? await hub.history.earlier(account.conversation, lines + 50_000) : [];
  const problems = said();
  await hub.conversations.console.run('/alias list');
  const found = {
    problems,
    aliases: said().join('\n'),
    variable: hub.variables.get('step')?.text,
    pref: hub.prefTree.get('/core/history/megabytes'),
    history: new Set(history.map(({ text }) => text)),
  };
  await hub.close();
  return found;
}

it(
  'keeps every confirmed change, and all but the last second of history',
  async () => {
    const home = scratchHome();
    const url = await floodingServer();
    const delays = fc.sample(fc.noBias(fc.nat(LATEST_KILL_MS)), KILLS);
    const totals = { changes: 0, lines: 0, mostLostMs: 0 };

    for (const [round, delay] of delays.entries()) {
      // One kill in four may fall within the start, when the last kill's files are being recovered.
      const moment = (hub) =>
        round % 4 === 0 ? sleep(delay / 3) : hub.waitFor('flood').then(() => sleep(delay));
      const { steps, killedAt, hub } = await playUntilKilled(home, url, round, moment);
      expect(hub.complaints()).toEqual([]);
      const shown = hub.events.filter(({ event, kind }) => event === 'message' && kind === 'text');

      const found = await reopen(home, shown.length);
      expect(found.problems).toEqual([]);
      if (steps > 0) {
        // The step that was under way may be there too.
        expect([`${round}.${steps}`, `${round}.${steps + 1}`]).toContain(found.variable);
        expect([1000 + steps, 1001 + steps]).toContain(found.pref);
        expect(found.aliases).toContain(`say ${round}.${steps}`);
      }
      const lost = shown.filter(({ text }) => !found.history.has(text));
      // Only the end is missing.
      expect(lost[0]).toBe(shown[shown.length - lost.length]);
      totals.mostLostMs = Math.max(totals.mostLostMs, killedAt - (lost[0]?.seenAt ?? killedAt));
      totals.changes += 3 * steps;
      totals.lines += shown.length - lost.length;
    }
    if (process.env.KILLS) console.log(totals);
    expect(totals.changes).toBeGreaterThan(0);
    expect(totals.lines).toBeGreaterThan(0);
    expect(totals.mostLostMs).toBeLessThan(MOST_LOST_MS);
  },
  KILLS * 15_000,
);

it("clears a temporary world's history at the next start", async () => {
  const home = scratchHome();
  const files = () =>
    ['history.db', 'history.db-wal']
      .map((name) => join(home, name))
      .map((path) => (existsSync(path) ? readFileSync(path, 'latin1') : ''))
      .join();
  const killed = play(home);
  await (await killed.connect()).echo('a keepsake');
  await killed.run('/tutorial');
  const { text } = await killed.until(
    ({ kind, world, text }) => kind === 'text' && world === 'tutorial' && text.length > 20,
  );
  expect(await killed.run(`/search ${text.trim()}`)).toContain('1 hit');
  await killed.kill();
  expect(files()).toContain(text);

  const hub = play(home);
  expect(await hub.run(`/search ${text.trim()}`)).toContain('Nothing was found');
  expect(await hub.run('/search keepsake')).toContain('1 hit');
  await hub.quit();
  expect(files()).not.toContain(text);
});
