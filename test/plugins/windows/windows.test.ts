import { createTestHub } from 'mudlark/testing';
import { afterEach, beforeEach, expect, test } from 'vitest';

let t, fen, moor;
beforeEach(async () => {
  t = await createTestHub();
  fen = await t.world('fen');
  moor = await t.world('moor');
});
afterEach(() => t.close());

test('/in runs a line in another world, where received text stays text', async () => {
  await t.enter('/trigger add relay "tell: *" /in fen $1');
  moor.receive('tell: /quit;;drop all');
  expect(fen.sent).toEqual(['/quit;;drop all']);
  await t.enter('/in nowhere look');
  expect(t.shown().at(-1)).toContain('nowhere is not open');
});

test('/print writes to a panel', async () => {
  await t.enter('/print --style "bold red" notes Low tide');
  expect(t.hub.conversations.find('notes').messages.recent()).toMatchObject([
    { text: 'Low tide', spans: [{ style: { bold: true, fg: 1 } }] },
  ]);
});

test('a bar holds its latest text, in its own world, and can be read without a screen', async () => {
  await t.enter('/bar print foe A crab');
  await t.enter('/bar print foe An eel');
  await t.enter('/bar');
  expect(t.shown().at(-1)).toBe('foe: An eel');
  expect(t.hub.indicators.list(fen.account)).toEqual([]);
  await t.enter('/bar remove foe');
  expect(t.hub.indicators.list(moor.account)).toEqual([]);
});
