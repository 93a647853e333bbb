import { expect, test } from 'vitest';
import { scratchFolder, startHub } from '../../support/hub.js';

async function notesOf(t, conversation?) {
  await t.enter('/notes', conversation);
  return t.shown(conversation).at(-1);
}

test('each world has its own notes, which outlast a restart', async () => {
  const home = scratchFolder();
  const first = await startHub({ home });
  await first.world('moor');
  await first.enter('/notes append The key is under the mat;;really');
  await first.enter('/notes append 龙 sleeps at noon');
  await first.close();

  const t = await startHub({ home });
  await t.world('moor');
  expect(await notesOf(t)).toBe('The key is under the mat;;really\n龙 sleeps at noon');
  await t.world('fen');
  expect(await notesOf(t)).toContain('no notes');
  expect(await notesOf(t, t.hub.conversations.console)).toContain('no notes');
});

test('the dialog edits them, and keeps what a trigger appends meanwhile', async () => {
  const t = await startHub();
  const world = await t.world();
  await t.enter('/notes append one');
  await t.enter('/trigger add seen "* arrives" /notes append saw $1');
  const editing = t.hub.plugins.runAction('notes', 'Edit notes');
  expect((await t.nextRequest()).fields.value).toMatchObject({ default: 'one', multiline: true });
  world.receive('Ann arrives');
  await t.answer('ONE\ntwo');
  await editing;
  expect(await notesOf(t)).toBe('ONE\ntwo\nsaw Ann');
});

test('a cancelled dialog changes nothing', async () => {
  const t = await startHub();
  await t.enter('/notes append one');
  const editing = t.enter('/notes edit');
  (await t.nextRequest()).cancel();
  await editing;
  expect(await notesOf(t)).toBe('one');
});

test('clearing can be undone, even after a second try', async () => {
  const t = await startHub();
  for (const line of ['append old', 'clear', 'clear']) await t.enter(`/notes ${line}`);
  expect(await notesOf(t)).toContain('no notes');
  for (const line of ['append new', 'restore']) await t.enter(`/notes ${line}`);
  expect(await notesOf(t)).toBe('old\nnew');
});
