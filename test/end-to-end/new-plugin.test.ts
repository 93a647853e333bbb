import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { expect, onTestFinished, test } from 'vitest';
import { scratchFolder, startHub } from '../support/hub.js';

const node = (args: string[], cwd?: string) => promisify(execFile)(process.execPath, args, { cwd });
const TSC = resolve('node_modules/typescript/bin/tsc');

async function scaffold(kind: string, id: string) {
  const folder = join(scratchFolder(), id);
  await node(['dist/mudlark.cjs', 'new', kind, folder]);
  return folder;
}

test.each(['plugin', 'protocol'])('a new %s passes its own test with no install', async (kind) => {
  const folder = await scaffold(kind, 'my_first');
  expect((await node(['--test'], folder)).stdout).toMatch(/pass 1\n.*fail 0/);
});

test('an editor sees the types, and a misspelt pref does not compile', async () => {
  const folder = await scaffold('plugin', 'typed');
  appendFileSync(
    join(folder, 'index.ts'),
    `definePlugin({
      id: 'a', name: 'a', version: '1', apiVersion: '1.0', summary: 'a',
      prefs: { verb: pref.choice({ label: 'Verb', choices: ['wave', 'bow'] }) },
      load(hub) {
        const verb: 'wave' | 'bow' = hub.prefs.get('verb');
        hub.prefs.get('vreb');
      },
    });`,
  );
  const { stdout } = await node([TSC], folder).catch((failure) => failure);
  expect(stdout.trim().split('\n')).toEqual([
    expect.stringContaining(`'"vreb"' is not assignable`),
  ]);
}, 60_000);

test("a new protocol installs, and talks to its folder's server", async () => {
  const folder = await scaffold('protocol', 'pigeon');
  const server = spawn(process.execPath, ['server.js', '0'], { cwd: folder });
  onTestFinished(() => void server.kill());
  const address = String(await once(server.stdout, 'data'))
    .trim()
    .split(' ')
    .at(-1);

  const t = await startHub({ home: scratchFolder() });
  await t.enter(`/plugin install --yes --link ${folder}`);
  await t.enter(`/connect pigeon://ann@${address}`);
  await t.waitFor('Welcome, ann.');
  await t.enter('coo');
  await expect
    .poll(() => t.frontend.focus.messages.recent(1))
    .toMatchObject([{ from: 'parrot', text: 'coo' }]);
});

test('a bad name or a folder in use is refused', async () => {
  await expect(scaffold('plugin', 'My Plugin')).rejects.toThrow("The folder's name becomes the id");
  await expect(scaffold('protocol', 'irc')).rejects.toThrow("The id irc is Mudlark's own");
  const used = await scaffold('plugin', 'used');
  writeFileSync(join(used, 'index.ts'), 'my work');
  await expect(node(['dist/mudlark.cjs', 'new', 'plugin', used])).rejects.toThrow('is not empty');
});
