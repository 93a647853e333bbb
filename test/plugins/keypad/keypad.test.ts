import { expect, onTestFinished, test } from 'vitest';
import { startHub } from '../../support/hub.js';
import { startOnTerminal } from '../../support/terminal.js';

async function start() {
  const t = await startHub({ enable: ['keypad'] });
  const world = await t.world();
  const typed: unknown[] = [];
  const edit = (_action, text) => void typed.push(text);
  const press = (cap, conversation = world.conversation) =>
    t.hub.keys.press({ name: `kp${cap}`, conversation, edit });
  return { t, world, press, typed };
}

test('the keys walk as they lie, and the rest ask', async () => {
  const { world, press } = await start();
  for (const cap of '78946123+-50/*') press(cap);
  expect(world.sent.join(' ')).toBe('nw n ne w e sw s se up down who look inventory score');
});

test('a key can be changed to an alias, or left to type its character', async () => {
  const { t, world, press, typed } = await start();
  await t.enter('/alias add rest sit;;sleep');
  await t.enter('/set /plugins/keypad/kp5 rest');
  await t.enter('/set /plugins/keypad/star ""');
  for (const cap of '5*.') press(cap);
  expect([world.sent, typed]).toEqual([
    ['sit', 'sleep'],
    ['*', '.'],
  ]);
});

test("the user's own binding comes first", async () => {
  const { t, world, press } = await start();
  await t.enter('/bind add --global kp8 climb');
  press('8');
  expect(world.sent).toEqual(['climb']);
});

test('it leaves the keys alone in a chat, and in a world where it is off', async () => {
  const { t, world, press } = await start();
  expect(press('8', world.account.direct('Ann'))).toBe(false);
  await t.enter('/plugin disable keypad --world world');
  expect([press('8'), world.sent]).toEqual([false, []]);
});

test("a real terminal's keypad walks, and its other digits still type", async () => {
  const terminal = startOnTerminal({ args: ['-e', '/plugin enable keypad', '-e', '/tutorial'] });
  onTestFinished(() => terminal.close());
  await terminal.waitFor('20/20hp');
  terminal.type('8\x1bOx');
  await terminal.waitFor('The Shining Mud');
  expect(terminal.lines()).toContain('› 8');
});
