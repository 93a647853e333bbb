// The built program in JSON mode, read in a way that keeps up with a flood.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { onTestFinished } from 'vitest';
import { Watcher } from '../../core/testing/watcher.js';
import { scriptedMud } from '../support/program.js';
import { PROGRAM } from '../support/terminal.js';

const COMPLAINTS = ['warning', 'error'];

/** `through` is a command that runs its arguments, such as `unshare`. */
export function play(home: string, { through = [] as string[], nodeFlags = [] as string[] } = {}) {
  const [command, ...args] = [...through, process.execPath, ...nodeFlags, PROGRAM, '--json'];
  const child = spawn(command, args, {
    env: { PATH: process.env.PATH, HOME: home, MUDLARK_HOME: home, MUDLARK_KEYRING: 'off' },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  child.stdin.on('error', () => undefined);
  const exited = once(child, 'close').then(([status]) => status);
  const kill = () => (child.kill('SIGKILL'), exited);
  onTestFinished(async () => void (await kill()));

  const events = [];
  const watcher = new Watcher();
  createInterface(child.stdout).on('line', (line) => {
    // A kill may cut the last line short.
    if (child.killed && !isJson(line)) return;
    events.push({ seenAt: performance.now(), ...JSON.parse(line) });
    watcher.changed();
  });

  function until(isWanted, from = 0) {
    let next = from;
    const find = () => {
      while (next < events.length) if (isWanted(events[next++])) return events[next - 1];
    };
    const latest = () => events.slice(-20).map((event) => JSON.stringify(event).slice(0, 300));
    return watcher.until(find, () => `Waited in vain after:\n${latest().join('\n')}`);
  }

  let lastId = 0;
  const send = (object) => child.stdin.write(`${JSON.stringify(object)}\n`);

  /** Runs a line, and gives what the hub said meanwhile. */
  async function run(input: string, conversation?: string) {
    const [id, start] = [++lastId, events.length];
    send({ input, conversation, id });
    await until((event) => event.event === 'done' && event.id === id, start);
    const said = events.slice(start).filter(({ kind }) => ['info', ...COMPLAINTS].includes(kind));
    return said.map(({ text }) => text).join('\n');
  }

  const waitFor = (text: string, from = 0) =>
    until((event) => event.event === 'message' && event.text.includes(text), from);

  return {
    events,
    exited,
    kill,
    run,
    send,
    until,
    waitFor,
    complaints: () =>
      events.filter(({ kind }) => COMPLAINTS.includes(kind)).map(({ text }) => text),
    quit: () => (send({ input: '/quit' }), exited),

    /** Connects a world to a server of its own. `echo` has the server send a line, until it shows. */
    async connect() {
      const server = await scriptedMud();
      const start = events.length;
      send({ input: `/connect ${server.url}` });
      const peer = await server.accept();
      const { world } = await until(({ state }) => state === 'connected', start);
      const echo = (line: string) => (peer.send(`${line}\r\n`), waitFor(line, events.length));
      return { world, server, peer, echo };
    },

    /** Answers the next request that opens. */
    async answer(value: unknown) {
      const { id } = await until(({ event }) => event === 'request', events.length);
      send({ answer: id, value });
    },
  };
}

function isJson(line: string) {
  try {
    JSON.parse(line);
    return true;
  } catch {
    return false;
  }
}

/** Plays a little and quits, which leaves the alias `old` and the line `an early line`. */
export async function furnish(home: string, options = {}, end: 'quit' | 'kill' = 'quit') {
  const hub = play(home, options);
  await hub.run('/alias add --global old say old');
  await (await hub.connect()).echo('an early line');
  await hub.run('/search early');
  await hub[end]();
}
