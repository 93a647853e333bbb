import { spawn, spawnSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { isMissing } from '../../support/real-server.js';
import { PROGRAM, startOnTerminal } from '../../support/terminal.js';

const TINTIN = '/usr/games/tt++';
const IP = '/sbin/ip';

function lacksPrivateNetworks() {
  if (spawnSync('unshare', ['-rn', 'true']).status === 0) return false;
  const message = 'this machine refuses `unshare -rn`';
  if (process.env.CI) throw new Error(message);
  console.warn(`Skipped: ${message}.`);
  return true;
}

/** TinTin++ listens on every address, so both programs get a network that has only loopback. */
async function startPrivateNetwork() {
  const holder = spawn('unshare', ['-rn', 'sh', '-c', `${IP} link set lo up && echo up && cat`]);
  onTestFinished(() => void holder.kill());
  await once(holder.stdout, 'data');

  return (...command: string[]) => {
    const enter = ['nsenter', '-t', String(holder.pid), '-U', '-n', '--preserve-credentials'];
    const terminal = startOnTerminal({ command: [...enter, ...command], columns: 160, rows: 100 });
    onTestFinished(() => terminal.close());
    return terminal;
  };
}

async function startBoth(target: string) {
  const run = await startPrivateNetwork();
  const tintin = run(TINTIN, '-G', '-e', '#chat initialize 4050;#chat name Tin');
  await tintin.waitFor('Name changed to Tin');
  return { tintin, mudlark: run(process.execPath, PROGRAM, '--plain', target) };
}

const missing =
  isMissing(TINTIN, 'tintin++') || isMissing(IP, 'iproute2') || lacksPrivateNetworks();

describe.skipIf(missing)('with TinTin++', () => {
  it('calls, talks, emotes, renames and pings', async () => {
    const { tintin, mudlark } = await startBoth('mudchat://Lark@127.0.0.1:4050');
    await mudlark.waitFor('Tin is connected');
    mudlark.enter('hello all');
    await tintin.waitFor("Lark chats to everybody, 'hello all'");
    mudlark.enter('/me waves');
    await tintin.waitFor('Lark waves');
    mudlark.enter('/msg Tin psst');
    await tintin.waitFor("Lark chats to you, 'psst'");

    tintin.enter('#chat message all {hi there};#chat emote Lark {bows}');
    await mudlark.waitFor('<Tin> hi there');
    await mudlark.waitFor('* Tin bows');
    tintin.enter('#chat group Lark raid;#chat message raid {pull now}');
    await mudlark.waitFor(/raid.*<Tin> pull now/);
    mudlark.enter('/msg raid on my way');
    await tintin.waitFor("Lark chats to the group, 'on my way'");

    mudlark.enter('/chat name Wren');
    await tintin.waitFor(/Lark.* to Wren|Lark is now.*Wren/);
    tintin.enter('#chat name Snowy;#chat ping Wren');
    await tintin.waitFor('Ping response time for Wren');
    await mudlark.waitFor('Tin is now known as Snowy');
    mudlark.enter('/chat ping Snowy');
    expect(await mudlark.waitFor('Snowy answered')).toMatch(/Snowy answered in \d+ ms/);
  });

  it('takes a call, and swaps files', async () => {
    const { tintin, mudlark } = await startBoth('mudchat:Lark?listen=true&listenPort=4051');
    await mudlark.waitFor('Listening for calls');
    tintin.enter('#chat call 127.0.0.1 4051');
    await mudlark.waitFor('Tin at 127.0.0.1 is calling');
    mudlark.enter('y');
    await tintin.waitFor('Connection made to Lark');

    const [theirs, ours] = [randomBytes(20_000), randomBytes(20_123)];
    writeFileSync(join(tintin.home, 'theirs.bin'), theirs);
    tintin.enter('#chat sendfile Lark theirs.bin');
    await mudlark.waitFor('Tin offers theirs.bin');
    mudlark.enter('y');
    await mudlark.waitFor('Saved');
    await tintin.waitFor('to Lark completed');
    expect(readFileSync(join(mudlark.home, 'downloads/theirs.bin')).equals(theirs)).toBe(true);

    writeFileSync(join(mudlark.home, 'ours.bin'), ours);
    mudlark.enter('/chat send Tin ours.bin');
    await tintin.waitFor('ours.bin');
    tintin.enter('#chat accept Lark');
    await tintin.waitFor('Transfer of ours.bin completed');
    await expect.poll(() => readFileSync(join(tintin.home, 'ours.bin')).equals(ours)).toBe(true);
  });
});
