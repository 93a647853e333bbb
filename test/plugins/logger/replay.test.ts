import { truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { styled } from 'mudlark/plugin-sdk';
import { expect, test } from 'vitest';
import { scratchFolder, startHub } from '../../support/hub.js';

const HEADER = '{"mudlark":"recording","version":1}\n';
const CAFE = `${HEADER}{"delay":0,"kind":"text","text":"café"}\n`;
const END = 'The replay has ended.';

async function start(content?) {
  const file = join(scratchFolder(), 'fight.jsonl');
  if (content !== undefined) writeFileSync(file, content);
  const t = await startHub();
  return { t, file, world: await t.world() };
}

test('a recording replays with its colours and timing, at any speed, and fires nothing', async () => {
  const { t, world, file } = await start();
  await t.enter(`/log record ${file}`);
  await t.clock.advance(1000);
  world.receive(styled('A rat\tbites.\nOw!', { fg: '#ff8800' }), { from: 'Ann' });
  await t.clock.advance(4000);
  await t.enter('flee');
  await t.enter('/log stop');

  await t.enter('/trigger add --global t "rat" kill rat');
  await t.enter(`/log replay --speed 4 ${file}`);
  expect(t.frontend.focus.name).toBe('replay');
  await t.clock.advance(999);
  const [bite] = t.frontend.focus.messages.recent(1);
  expect(bite).toMatchObject({ text: 'A rat\tbites.\nOw!', from: 'Ann' });
  expect(bite!.spans.map(({ style }) => style.fg)).toEqual(['#ff8800', '#ff8800']);
  await t.clock.advance(1);
  expect([t.shown().slice(-2), world.sent]).toEqual([['flee', END], ['flee']]);
});

test('with --triggers it tries out the rules, but does not send its commands again', async () => {
  const { t, world, file } = await start(`${CAFE}{"delay":5,"kind":"echo","text":"café"}`);
  await t.enter('/trigger add t "café" drink');
  await t.enter(`/log replay --triggers ${file}`);
  await t.clock.advance(5);
  expect([t.shown().slice(-4), world.sent]).toEqual([['café', 'drink', 'café', END], ['drink']]);
});

test('a replay ends with /log stop, or with its panel', async () => {
  const { t, file } = await start(`${CAFE}{"delay":9000,"text":"late"}`);
  for (const line of ['/log stop', '/close']) {
    await t.enter(`/log replay ${file}`);
    const panel = t.frontend.focus;
    await t.clock.advance(1);
    await t.enter(line);
    await t.clock.advance(9000);
    expect(t.shown(panel).filter((text) => /café|late/.test(text))).toEqual(['café']);
  }
});

test.each([
  ['a BOM and CRLF', `\ufeff${CAFE.replaceAll('\n', '\r\n')}`],
  ['UTF-16', Buffer.from(`\ufeff${CAFE}`, 'utf16le')],
  ['Latin-1', Buffer.from(CAFE, 'latin1')],
  ['blank lines and a second header', `\n${HEADER}\n${CAFE}\n`],
])('a recording saved with %s reads like a clean one', async (_form, content) => {
  const { t, file } = await start(content);
  await t.enter(`/log replay ${file}`);
  await t.clock.advance(0);
  expect(t.shown()).toEqual(['café', END]);
});

test('damaged lines are named, and the rest still plays', async () => {
  const { t, file } = await start(`${CAFE}{"delay":-1,"text":"x"}\n{"delay":0,"te`);
  await t.enter(`/log replay ${file}`);
  await t.clock.advance(0);
  expect(t.shown()).toEqual([expect.stringContaining('2 in all, from line 3'), 'café', END]);
});

test.each([
  ['A plain log', '', 'is not a recording'],
  ['{"mudlark":"recording","version":2}', '', 'a later Mudlark'],
  [HEADER, '', 'holds no lines'],
  [undefined, '', 'no such file'],
  [CAFE, '--speed 0', 'The speed must be'],
  [CAFE, '--speed fast', 'The speed must be'],
])('%j %s is refused', async (content, options, reason) => {
  const { t, file } = await start(content);
  await t.enter(`/log replay ${options} ${file}`);
  expect(t.shown()).toEqual([expect.stringContaining(reason)]);
});

test('a file past the limit is refused unread', async () => {
  const { t, file } = await start(CAFE);
  truncateSync(file, 129 * 2 ** 20);
  await t.enter(`/log replay ${file}`);
  expect(t.shown()).toEqual([expect.stringContaining('over 128 MiB')]);
});
