import { existsSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { type Conversation, type Message, styled } from 'mudlark/plugin-sdk';
import type { TestHub } from 'mudlark/testing';
import { describe, expect, it, onTestFinished } from 'vitest';
import { DAY } from '../../../core/history/dates.js';
import { ArchiveClient } from '../../../core/history/archive-client.js';
import { encodeBlock } from '../../../core/history/block.js';
import { Recorder } from '../../../core/history/recorder.js';
import { BackPressure } from '../../../core/kernel/back-pressure.js';
import { ManualClock } from '../../../core/testing/manual-clock.js';
import { scratchFolder } from '../../support/hub.js';
import { numbered, startHub } from './support.js';

async function pageBack({ hub }: TestHub, conversation: Conversation) {
  const messages = conversation.messages.recent();
  for (;;) {
    const page = await hub.history.earlier(conversation, 777, messages[0]?.id);
    messages.unshift(...page);
    if (page.length < 777) return messages;
  }
}

const received = (messages: Message[]) =>
  messages.filter(({ kind }) => kind === 'text').map(({ text }) => text);

describe('paging back', () => {
  it('goes on from the scrollback, through earlier runs, without gap or duplicate', async () => {
    const home = scratchFolder();
    const expected: string[] = [];
    for (const run of ['first', 'second', 'third']) {
      const t = await startHub(home);
      t.hub.prefTree.set('/core/conversations/scrollback', 100);
      const [other, world] = [await t.world('other'), await t.world()];
      for (const line of numbered(run, 3000)) {
        world.receive(line);
        other.receive('noise');
        expected.push(line);
      }
      const messages = await pageBack(t, world.conversation);
      expect(received(messages)).toEqual(expected);
      const ids = messages.map(({ id }) => id);
      expect(ids).toEqual([...new Set(ids)].sort((a, b) => a - b));
      expect(received(await t.hub.history.earlier(world.conversation, 1))).toEqual([`${run} 2899`]);
      await t.close();
    }
  });

  it('keeps styles, senders and corrections over a restart', async () => {
    const home = scratchFolder();
    const first = await startHub(home);
    const { conversation } = await first.world();
    const { id } = conversation.write('tpyo', { kind: 'action', from: 'Ann', ref: 'r1' });
    await first.clock.advance(1000);
    conversation.amend(id, { text: styled('typo', { fg: '#ff8800' }), addTags: ['edited'] });
    const amended = conversation.messages.recent()[0]!;
    await first.close();

    const t = await startHub(home);
    const stored = await pageBack(t, t.hub.accounts.find('world')!.conversation);
    expect(stored).toContainEqual({ ...amended, id: expect.toSatisfy((each) => each < 0) });
    expect([await t.search('tpyo'), await t.search('typo')]).toEqual([[], ['world <Ann> typo']]);
  });
});

describe('what is kept', () => {
  it('is not the console, drawn lines, secrets, or a world that opted out', async () => {
    const t = await startHub();
    const [shy, world] = [await t.world('shy'), await t.world()];
    t.hub.prefTree.set('/core/history/enabled', false, shy.account);
    shy.receive('orc in shy');
    t.hub.conversations.console.write('orc in the console');
    t.hub.conversations.panel({ name: 'map' }).draw(['orc on the map']);
    world.conversation.send('orc as a password', { secret: true });
    world.receive('orc in world');
    expect(await t.search('orc')).toEqual(['world orc in world']);
  });

  it('has no file until there is something in it, and then a private one', async () => {
    const home = scratchFolder();
    const t = await startHub(home);
    expect(await t.search('anything')).toEqual([]);
    expect(existsSync(join(home, 'history.db'))).toBe(false);
    await t.world();
    await t.close();
    expect(statSync(join(home, 'history.db')).mode & 0o777).toBe(0o600);
  });

  it("lasts for each world's number of days", async () => {
    const t = await startHub();
    const [brief, world] = [await t.world('brief'), await t.world()];
    t.hub.prefTree.set('/core/history/days', 2, brief.account);
    for (const text of ['orc of old', 'orc of late']) {
      brief.receive(text);
      world.receive(text);
      await t.clock.advance(1.5 * DAY);
    }
    expect(await t.search('--world brief orc')).toEqual(['brief orc of late']);
    expect(await t.search('--world world orc')).toHaveLength(2);
  });

  it('stays within its size, losing the oldest', async () => {
    const t = await startHub();
    const world = await t.world();
    t.hub.prefTree.set('/core/history/megabytes', 1);
    for (const line of numbered('x'.repeat(1000), 3000)) world.receive(`${line} end`);
    expect([await t.search('1500 end'), await t.search('2500 end')]).toMatchObject([
      [],
      { length: 1 },
    ]);
    expect((await t.run('/history')).join()).toMatch(/holds (9\d\d KiB|1\.0 MiB)/);
  });

  it.each(['removed', 'cleared'])('leaves no trace of a world that is %s', async (how) => {
    const home = scratchFolder();
    const t = await startHub(home);
    const [doomed, world] = [await t.world('doomed'), await t.world()];
    doomed.receive('xyzzyplugh');
    world.receive('keepsake');
    await t.search('keepsake');
    await t.clock.advance(1000);
    doomed.receive('xyzzyplugh again');
    if (how === 'removed') await t.hub.accounts.remove(doomed.account);
    else await Promise.all([t.enter('/history clear doomed'), t.answer(true)]);
    expect(await t.search('xyzzyplugh')).toEqual([]);
    expect(await t.search('keepsake')).toEqual(['world keepsake']);
    await t.close();
    expect(readFileSync(join(home, 'history.db')).includes('zyplugh')).toBe(false);
  });
});

describe('a file that cannot be used', () => {
  const spoilers = {
    'not a database': (path: string) => writeFileSync(path, 'Dear diary, '.repeat(500)),
    'damaged|malformed': (path: string) =>
      writeFileSync(path, readFileSync(path).fill(0xff, 4096, 3 * 4096)),
    'newer Mudlark': (path: string) => new Sqlite(path).exec('PRAGMA user_version = 99').close(),
  };

  it.each(Object.entries(spoilers))('is reported once and left alone: %s', async (cause, spoil) => {
    const home = scratchFolder();
    const path = join(home, 'history.db');
    const first = await startHub(home);
    await first.world();
    await first.close();
    spoil(path);
    const before = readFileSync(path);

    const t = await startHub(home);
    const world = await t.world();
    for (const line of numbered('line', 3)) {
      world.receive(line);
      expect(await t.hub.history.earlier(world.conversation, 5)).toEqual([]);
    }
    const warnings = t.shown().filter((line) => line.includes(path));
    expect(warnings).toEqual([expect.stringMatching(cause)]);
    expect(t.shown()).toContain('line 2');
    expect((await t.run('/search line')).join()).toMatch(new RegExp(cause));
    await t.close();
    expect(readFileSync(path).equals(before)).toBe(true);
  });
});

it('holds the sockets back while the disk is behind', async () => {
  const { conversation } = await (await startHub()).world();
  const pressure = new BackPressure();
  const saves: (() => void)[] = [];
  const save = () => new Promise<void>((resolve) => saves.push(resolve));
  const recorder = new Recorder(new ManualClock(), pressure, save);
  const message = conversation.write('x'.repeat(1024 * 1024));
  const held = [1, 2, 3, 4, 5].map(() => {
    recorder.add(conversation, message);
    return pressure.isHeld;
  });
  expect(held).toEqual([false, false, false, true, true]);
  for (const finish of saves) finish();
  await pressure.released();
});

it('asks for a pause while the index is far behind, and for no longer', async () => {
  const { conversation } = await (await startHub()).world();
  const news = [];
  const client = new ArchiveClient({ path: undefined }, (item) => news.push(item));
  onTestFinished(() => client.close());
  const block = encodeBlock([conversation.write('.'.repeat(1024 * 1024))]);
  const source = { key: 'key', account: '', name: 'name' };
  const write = (count: number) =>
    client.call('write', {
      blocks: Array(count).fill({ source, block }),
      changes: [],
      mostBytes: 1e9,
    });
  await write(1);
  expect(news).toEqual([]);
  await write(9);
  await expect.poll(() => news).toEqual([{ isBehind: true }, { isBehind: false }]);
});
