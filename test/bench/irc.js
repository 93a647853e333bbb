// Races the full screen against irssi on joining a crowded channel, and on a flood in it.
// Usage: node test/bench/irc.js [MEMBER_COUNT...]
import { setTimeout as pause } from 'node:timers/promises';
import { contest, installed, medians, MUDLARK } from './support/contest.js';

const COUNTS = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [5000, 50_000];
const MESSAGES = 50_000;
const NAMES_PER_LINE = 25;
const RUNS = 3;

const CLIENTS = [
  { name: 'Mudlark', command: (port) => [...MUDLARK, `irc://me@127.0.0.1:${port}`] },
  ...installed([
    {
      name: 'irssi',
      program: '/usr/bin/irssi',
      command: (port) => ['/usr/bin/irssi', '--connect=127.0.0.1', `--port=${port}`, '--nick=me'],
    },
  ]),
];

const WELCOME = [
  '001 me :Hello',
  '005 me CHANTYPES=# :are supported',
  '251 me :Users',
  '376 me :End',
];

function measure(client, members) {
  const nicks = Array.from({ length: members }, (_, n) => `walker${n}`);
  const join = [':me!u@h JOIN #quay', ':server 353 me = #quay :me'];
  for (let n = 0; n < members; n += NAMES_PER_LINE) {
    join.push(`:server 353 me = #quay :${nicks.slice(n, n + NAMES_PER_LINE).join(' ')}`);
  }
  join.push(':server 366 me #quay :End');
  const flood = Array.from(
    { length: MESSAGES },
    (_, n) =>
      `:${nicks[(n * 7919) % members]}!u@h PRIVMSG #quay :the tide turned again at marker number ${n}`,
  );

  return contest(client.command, async (match) => {
    const timeLines = (lines, token) =>
      match.time(`${lines.join('\r\n')}\r\nPING :${token}\r\n`, token);
    await match.until('CAP LS');
    await match.time(':server CAP * LS :\r\n', 'USER ');
    await timeLines(
      WELCOME.map((line) => `:server ${line}`),
      'welcomed',
    );
    await pause(1000);
    const joinMs = await timeLines(join, 'joined');
    await pause(1000);
    return { joinMs, perSecond: (1000 * MESSAGES) / (await timeLines(flood, 'flooded')) };
  });
}

for (const members of COUNTS) {
  const results = await medians(CLIENTS, RUNS, (client) => measure(client, members));
  console.log(`${members} members`);
  for (const [index, { joinMs, perSecond }] of results.entries()) {
    console.log(
      `  ${CLIENTS[index].name.padEnd(8)} join ${joinMs.toFixed(1)} ms, ${perSecond.toFixed(0)} messages/s`,
    );
  }
  const [ours, theirs] = results;
  if (!theirs) continue;
  const [time, rate] = [ours.joinMs / theirs.joinMs, ours.perSecond / theirs.perSecond];
  console.log(`  join: ${time.toFixed(1)}x irssi's time; messages/s: ${rate.toFixed(1)}x irssi's`);
}
