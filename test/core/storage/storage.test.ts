import { readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { describe, expect, onTestFinished, test } from 'vitest';
import { assembleHub } from '../../../core/assemble-hub.js';
import { Clock } from '../../../core/kernel/clock.js';
import { openDatabase } from '../../../core/storage/database.js';
import { KeyValue } from '../../../core/storage/key-value.js';
import { probe, scratchFolder, startHub } from '../../support/hub.js';

async function savedHome() {
  const home = scratchFolder();
  const t = await startHub({ home });
  for (let n = 0; n < 200; n++) t.hub.storage.set(`key${n}`, 'v'.repeat(100));
  await t.close();
  return { home, file: join(home, 'mudlark.db') };
}

test('a change is in the file at once, in WAL mode, for its owner alone', async () => {
  const home = scratchFolder();
  const t = await startHub({ home });
  t.hub.storage.set('answer', { is: 42 });
  const file = new Sqlite(join(home, 'mudlark.db'), { readonly: true });
  onTestFinished(() => void file.close());
  expect(file.prepare("SELECT value FROM entries WHERE key = 'answer'").pluck().get()).toBe(
    '{"is":42}',
  );
  expect(file.pragma('journal_mode', { simple: true })).toBe('wal');
  expect(statSync(join(home, 'mudlark.db')).mode & 0o077).toBe(0);
});

test("each plugin's store is private, and an account's goes with the account", async () => {
  const [a, b] = [probe('a'), probe('b')];
  const t = await startHub({ plugins: [a.info, b.info] });
  const { account } = await t.world();
  a.hub.storage.set('k', 1);
  a.hub.storage.of(account).set('k', 2);
  expect([a.hub.storage.get('k'), b.hub.storage.get('k')]).toEqual([1, undefined]);
  expect(a.hub.storage.of(account).entries()).toEqual([['k', 2]]);
  await t.hub.accounts.remove(account);
  expect(a.hub.storage.of(account).entries()).toEqual([]);
});

test('a batch is all or nothing, and sees its own changes', async () => {
  const { storage } = (await startHub()).hub;
  storage.set('p/1', 'old');
  const failing = () =>
    storage.batch(() => {
      storage.delete('p/1');
      storage.set('p/2', 'new');
      expect(storage.entries('p/')).toEqual([['p/2', 'new']]);
      throw new Error('halfway');
    });
  expect(failing).toThrow('halfway');
  expect(storage.entries('p/')).toEqual([['p/1', 'old']]);
});

test('two hubs on one home keep the worlds of both', async () => {
  const home = scratchFolder();
  const [first, second] = [await startHub({ home }), await startHub({ home })];
  await first.world('x');
  await second.world('y');
  await Promise.all([first.close(), second.close()]);
  const { hub } = await startHub({ home });
  expect(
    hub.worldList
      .nodes()
      .map(({ name }) => name)
      .sort(),
  ).toEqual(['x', 'y']);
});

describe('a file that cannot be used is reported and left as it is', () => {
  test.each([
    ['truncated', (file) => writeFileSync(file, readFileSync(file).subarray(0, 9000))],
    [
      'overwritten in the middle',
      (file) => writeFileSync(file, readFileSync(file).fill(7, 8192, 16384)),
    ],
    ['not a database', (file) => writeFileSync(file, 'some text of mine, long enough to be read')],
    ['newer', (file) => new Sqlite(file).exec('PRAGMA user_version = 999').close()],
  ])('%s', async (_name, spoil) => {
    const { home, file } = await savedHome();
    spoil(file);
    const before = readFileSync(file);
    const t = await startHub({ home });
    expect(t.shown()[0]).toMatch(/Cannot use .*mudlark\.db: .* left as it is/);
    const world = await t.world();
    await t.enter('still playing');
    expect(world.sent).toEqual(['still playing']);
    await t.close();
    expect(readFileSync(file).equals(before)).toBe(true);
  });
});

test('a change that the disk refuses is reported, kept, and saved when there is room', async () => {
  const { home } = await savedHome();
  const { hub, services } = await assembleHub({ home }, new Clock());
  const { database } = services.resolve(KeyValue)['table'];
  database.pragma('max_page_count = 1');
  hub.storage.set('big', 'x'.repeat(100_000));
  expect(hub.conversations.console.messages.recent(1)[0]?.text).toMatch(
    /Cannot save .* disk is full/,
  );
  expect(hub.storage.get('big')).toHaveLength(100_000);
  database.pragma('max_page_count = 100000');
  await hub.close();
  expect((await startHub({ home })).hub.storage.get('big')).toHaveLength(100_000);
});

test('migrations run once each, in order, and a failing one changes nothing', () => {
  const path = join(scratchFolder(), 'test.db');
  const first = ['CREATE TABLE t (a); INSERT INTO t VALUES (1)'];
  openDatabase(path, first).close();
  expect(() => openDatabase(path, [...first, 'DELETE FROM t', 'NONSENSE'])).toThrow();
  const database = openDatabase(path, [...first, 'ALTER TABLE t ADD b DEFAULT 2']);
  expect(database.prepare('SELECT * FROM t').all()).toEqual([{ a: 1, b: 2 }]);
  database.close();
});
