import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { startScriptedServer } from '../../../core/testing/scripted-server.js';
import { temporaryFolder } from '../../support/real-server.js';
import { startOnTerminal } from '../../support/terminal.js';

export const GO_AHEAD = Buffer.from([255, 249]);
export const HIDE_INPUT = Buffer.from([255, 251, 1]);
export const SHOW_INPUT = Buffer.from([255, 252, 1]);

export const numbered = (count, from = 1) =>
  Array.from({ length: count }, (_, n) => `line ${from + n}.\r\n`).join('');

/** The program on a terminal, connected to a scripted MUD whose world is named `moor`. */
export async function play({ plugins = false, ...options } = {}) {
  const home = temporaryFolder();
  const server = await startScriptedServer();
  if (plugins) {
    cpSync(new URL('plugins', import.meta.url), join(home.path, 'plugins'), { recursive: true });
  }
  const add = (name) => `/account add telnet name=${name} host=127.0.0.1 port=${server.port}`;

  const game = {
    screen: undefined,
    peer: undefined,
    /** Waits until the input line shows exactly this. */
    typed: (text) => expect.poll(() => game.screen.lines().at(-2)).toBe(`› ${text}`.trimEnd()),
    /** Connects to another world, and gives the server's end. */
    async addWorld(name) {
      game.screen.enter(add(name));
      game.screen.enter(`/connect ${name}`);
      const peer = await server.accept();
      await game.screen.waitFor(`● ${name}  connected`);
      return peer;
    },
    async restart() {
      game.screen.enter('/quit');
      await game.screen.exited;
      await game.screen.close();
      await start([]);
    },
    async close() {
      await game.screen.close();
      await server.close();
      home.remove();
    },
  };
  async function start(args) {
    game.screen = startOnTerminal({ ...options, home: home.path, args: [...args, 'moor'] });
    game.peer = await server.accept();
    await game.screen.waitFor('● moor  connected');
  }
  await start(['-e', add('moor')]);
  return game;
}
