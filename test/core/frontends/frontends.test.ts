import { expect, test } from 'vitest';
import { scratchFolder, startHub } from '../../support/hub.js';

test('a line waits for the command before it, but not for a dialog or a background command', async () => {
  const t = await startHub();
  const world = await t.world();
  let finish;
  const slow = () => new Promise<void>((resolve) => (finish = resolve));
  t.hub.commands.add({ name: 'slow', summary: '.', run: slow });
  t.hub.commands.add({ name: 'behind', summary: '.', background: true, run: slow });

  void t.enter('/slow');
  const after = t.enter('one');
  await t.clock.advance(1000);
  expect(world.sent).toEqual([]);
  finish();
  await after;
  void t.enter('/behind');
  void t.enter('/account remove');
  await t.enter('two');
  expect(world.sent).toEqual(['one', 'two']);
});

test('only the frontend that asked may give a dialog the keyboard', async () => {
  const t = await startHub();
  await t.world();
  const other = t.hub.attach({ kind: 'other' });
  void t.hub.requests.confirm({ title: 'From a plugin' });
  void t.enter('/account remove');
  const [unasked, asked] = t.hub.requests.pending();
  expect([
    t.frontend.askedFor(unasked!),
    t.frontend.askedFor(asked!),
    other.askedFor(asked!),
  ]).toEqual([false, true, false]);
});

test('each frontend has its own focus and its own commands', async () => {
  const t = await startHub();
  const other = t.hub.attach({ kind: 'other' });
  const world = await t.world();
  const ran = [];
  t.frontend.hub.commands.add({ name: 'mine', summary: '.', run: () => void ran.push('first') });
  other.hub.commands.add({ name: 'mine', summary: '.', run: () => void ran.push('second') });
  await other.enter('/mine');
  await world.conversation.run('/mine');
  expect(ran).toEqual(['second', 'first', 'second']);
  expect([t.frontend.focus.name, other.focus.name]).toEqual(['world', 'console']);
});

test('/quit closes the hub', async () => {
  const t = await startHub();
  const { account } = await t.world();
  await t.enter('/quit good night');
  await t.hub.closed;
  expect(account.state).toBe('disconnected');
});

test("the vault's question belongs to the line that saved a password", async () => {
  const t = await startHub({ home: scratchFolder() });
  await t.enter('/account add telnet host=moor.test password=hunter2');
  const [request] = t.hub.requests.pending();
  expect(request.title).toContain('passphrase');
  expect(t.frontend.askedFor(request)).toBe(true);
});

test('a command that never ends holds the next line for ten seconds', async () => {
  const t = await startHub();
  const world = await t.world();
  t.hub.commands.add({ name: 'hang', summary: '', run: () => new Promise(() => {}) });
  void t.enter('/hang');
  const next = t.enter('look');
  await t.clock.advance(9999);
  expect(world.sent).toEqual([]);
  await t.clock.advance(1);
  await next;
  expect(world.sent).toEqual(['look']);
});
