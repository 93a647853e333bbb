import { styled } from 'mudlark/plugin-sdk';
import { describe, expect, it } from 'vitest';
import { numbered, startHub } from './support.js';

const LINES = [
  'The Golden  Dragon roars.',
  'A snapdragon is golden.',
  'cats OR dogs',
  'He said "hi*" (NEAR: me) -- 50% off',
  '你看到一条中国龙在飞',
  'ドラゴンが現れた',
  '용이 나타났다',
  'มังกรบินมา',
  'Ein großes CAFÉ',
  'Дракон летит',
  '*** 👋 ***',
];

describe('text', () => {
  it.each([
    ['golden dragon', [0]],
    ['"golden dragon"', [0]],
    ['DRAG', [0]],
    ['--inside dragon', [0, 1]],
    ['dragon golden', []],
    ['cats OR dogs', [2]],
    ['cats OR dragon', []],
    ['"hi*" (NEAR:', [3]],
    ['hi"', []],
    ['-- 50%', [3]],
    ['text: cats', []],
    ["'; DROP TABLE blocks; --", []],
    ['龙', [4]],
    ['中国', [4]],
    ['一条中国龙', [4]],
    ['国中', []],
    ['ﾄﾞﾗｺﾞﾝ', [5]],
    ['나타', [6]],
    ['บิน', [7]],
    ['cafe', [8]],
    ['дракон', [9]],
    ['летйт', []],
    ['***', [10]],
    ['👋', [10]],
  ])('%s', async (query, found) => {
    const t = await startHub();
    const world = await t.world('w');
    for (const line of LINES) world.receive(line);
    const expected = found.map((index) => `w ${LINES[index]}`);
    // The first search comes before the index, and the second after it and after the first's output.
    expect(await t.search(query)).toEqual(expected);
    await t.clock.advance(1000);
    expect(await t.search(query)).toEqual(expected);
  });
});

it('narrows by world, sender and date', async () => {
  const t = await startHub();
  const [chat, mud] = [await t.world('chat'), await t.world('mud')];
  const at = (day: number, hour: number) => new Date(2024, 2, day, hour).getTime();
  mud.receive('orc a', { time: at(1, 23) });
  chat.link.room('#inn').message('orc b', { from: 'Ann[x]', time: at(2, 0) });
  chat.link.room('#inn').message('orc c', { from: 'Bob', time: at(2, 23) });
  mud.receive('orc d');
  const [a, b, c, d] = [
    'mud orc a',
    'chat/#inn <Ann[x]> orc b',
    'chat/#inn <Bob> orc c',
    'mud orc d',
  ];

  expect(await t.search('orc')).toEqual([a, b, c, d]);
  await t.clock.advance(1000);
  expect(await t.search('--world MUD orc')).toEqual([a, d]);
  expect(await t.search('--from ann[X]')).toEqual([b]);
  expect(await t.search('--from ann orc')).toEqual([]);
  expect(await t.search('--since 2024-03-02 --until 2024-03-02 orc')).toEqual([b, c]);
  expect(await t.search('--until 2024-03-02T00:00 orc')).toEqual([a, b]);
  expect(await t.search('--since 2h orc')).toEqual([d]);
  expect(await t.search('--since yesterday orc')).toEqual([d]);
});

it('lists the latest hits, and opens one among its neighbours', async () => {
  const t = await startHub();
  const world = await t.world();
  for (const line of numbered('orc', 40)) {
    world.receive(styled(line, { fg: 1 }));
    await t.clock.advance(100);
  }
  const shown = await t.run('/search --limit 12 orc');
  expect(shown[0]).toMatch(/^ 1\. \d{4}-\d\d-\d\d \d\d:\d\d world orc 28$/);
  expect(shown.at(-1)).toContain('The latest 12 hits');

  await t.enter('/search --open 2 --limit 5');
  expect(t.frontend.focus).toMatchObject({ kind: 'panel', account: world.account });
  expect(t.shown().slice(1)).toEqual(numbered('orc', 35).slice(24));
  const marked = t.frontend.focus.messages.recent().filter((each) => each.spans[0]?.style.inverse);
  expect(marked).toMatchObject([{ text: 'orc 29', spans: [{ end: 3, style: { fg: 1 } }, {}] }]);
  expect(await t.search('orc 29')).toHaveLength(1);
});

it('shows only the part of a long line round the match', async () => {
  const t = await startHub();
  (await t.world('w')).receive(`${'hay '.repeat(50_000)}needle${' hay'.repeat(50_000)}`);
  expect(await t.search('needle')).toEqual([expect.stringMatching(/^w ….{60}needle.{234}…$/)]);
});

it.each([
  ['', 'Give the text to find'],
  ['--world wrold orc', 'Did you mean world'],
  ['--since 2024-02-30 orc', '2024-02-30 is not a date'],
  ['--until soon orc', 'soon is not a date'],
  ['--limit 0 orc', 'from 1 to 1000'],
  ['--open 1', 'Find something first'],
  ['x'.repeat(501), 'at most 500 characters'],
])('refuses bad use (%#)', async (query, reason) => {
  const t = await startHub();
  await t.world();
  expect((await t.run(`/search ${query}`)).join()).toContain(reason);
});

it('names no sender before an event, which names its own', async () => {
  const t = await startHub();
  (await t.world()).receive('Elwin joined.', { kind: 'event', from: 'Elwin' });
  expect(await t.search('--from elwin')).toEqual(['world Elwin joined.']);
});
