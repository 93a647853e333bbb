// These run the built hub in a process of its own, where history is on its real thread.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import Sqlite from 'better-sqlite3';
import { expect, it, onTestFinished } from 'vitest';
import { scratchFolder } from '../../support/hub.js';
import { startHub } from './support.js';

const TESTING = new URL('../../../dist/testing.js', import.meta.url).href;

/** Runs `script` with a hub `t` and a world `world`, after a line of shell. */
function play(home: string, script: string, shell = ':') {
  const program = `
    import { createTestHub } from ${JSON.stringify(TESTING)};
    const t = await createTestHub({ home: ${JSON.stringify(home)} });
    const world = await t.world();
    ${script}`;
  const node = [process.execPath, '--input-type=module', '--eval', program];
  const child = spawn('sh', ['-c', `${shell}; exec "$@"`, 'sh', ...node], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  return child;
}

it('loses nothing in a clean quit straight after a flood', async () => {
  const home = scratchFolder();
  const child = play(
    home,
    `for (let n = 1; n <= 100_000; n++) world.receive('line ' + n);
     await t.close();`,
  );
  expect(await once(child, 'exit')).toEqual([0, null]);

  const t = await startHub(home);
  const { conversation } = t.hub.accounts.find('world')!;
  const stored = await t.hub.history.earlier(conversation, 200_000);
  expect(stored.filter(({ kind }) => kind === 'text')).toHaveLength(100_000);
  expect(await t.search('line 100000')).toEqual(['world line 100000']);
});

it('has on disk what was shown half a second before a kill', async () => {
  const home = scratchFolder();
  const child = play(
    home,
    `world.receive('last words');
     await t.clock.advance(500);
     process.stdin.resume();`,
  );
  const countStored = () => {
    const database = new Sqlite(join(home, 'history.db'), { readonly: true });
    try {
      return database.prepare('SELECT count(*) FROM blocks').pluck().get();
    } finally {
      database.close();
    }
  };
  await expect.poll(countStored).toBe(1);
  child.kill('SIGKILL');
  await once(child, 'exit');
  expect(await (await startHub(home)).search('last words')).toEqual(['world last words']);
});

it('does not keep a finished program running', async () => {
  const child = play(scratchFolder(), `await t.enter('/search anything');`);
  expect(await once(child, 'exit')).toEqual([0, null]);
});

it('says once that the disk is full, plays on, and keeps what it had', async () => {
  const home = scratchFolder();
  const child = play(
    home,
    `t.hub.prefTree.set('/core/conversations/scrollback', 100_000);
     world.receive('an early line');
     for (let n = 0; n < 40; n++) {
       await t.hub.history.earlier(world.conversation, 1);
       world.receive('filler '.repeat(40_000));
       world.receive('still playing ' + n);
     }
     await t.close();
     console.log(JSON.stringify(world.conversation.messages.recent().map(({ text }) => text)));`,
    'ulimit -f 4096',
  );
  const shown: string[] = JSON.parse(await text(child.stdout));
  expect(shown.filter((line) => line.includes('history.db'))).toEqual([
    expect.stringMatching(/^Cannot save history to .*Play goes on/),
  ]);
  expect(shown).toContain('still playing 39');
  expect(await (await startHub(home)).search('early')).toEqual(['world an early line']);
});
