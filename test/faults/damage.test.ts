import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Sqlite from 'better-sqlite3';
import { expect, it } from 'vitest';
import { scratchHome } from '../support/program.js';
import { furnish, play } from './support.js';

/** Swaps text for text of the same length, which SQLite's own check cannot notice. */
const garble = (from: string, to: string) => (bytes: Buffer) =>
  Buffer.from(bytes.toString('latin1').replaceAll(from, to), 'latin1');

const truncate = (bytes: Buffer) => bytes.subarray(0, 6000);

it.each([
  ['mudlark.db', 'cut short', truncate],
  ['mudlark.db', 'with a garbled table', garble('value TEXT', 'valve TEXT')],
  ['mudlark.db', 'with a garbled value', garble('"protocol":', '"protocol"?')],
  ['history.db', 'cut short', truncate],
  ['history.db', 'with a garbled table', garble('highest INTEGER', 'higgest INTEGER')],
])('%s %s is reported and left as it is, and play goes on', async (name, _how, spoil) => {
  const home = scratchHome();
  const path = join(home, name);
  await furnish(home);
  const damaged = spoil(readFileSync(path));
  writeFileSync(path, damaged);

  const hub = play(home);
  await hub.run('/alias add --global new say new');
  const mud = await hub.connect();
  await hub.waitFor(`Cannot use ${path}`);
  await hub.run('new', mud.world);
  expect(await mud.peer.nextLine()).toBe('say new');
  await mud.echo('still playing');
  expect(await hub.quit()).toBe(0);
  expect(hub.complaints()).toEqual([expect.stringContaining('The file is left as it is')]);
  expect(readFileSync(path).equals(damaged)).toBe(true);
});

it('a damaged vault says so, and is not replaced unasked', async () => {
  const home = scratchHome();
  const first = play(home);
  const passphrase = 'open sesame';
  await Promise.all([
    first.run('/vault passphrase'),
    first.answer({ passphrase, again: passphrase }),
  ]);
  await first.quit();
  const sql = (source: string) => {
    const database = new Sqlite(join(home, 'mudlark.db'));
    const value = database.prepare(source).pluck().get();
    database.close();
    return value;
  };
  const header = "WHERE namespace = 'core/vault'";
  const damaged = sql(
    `UPDATE entries SET value = json_set(value, '$.N', 32769) ${header} RETURNING value`,
  );

  const hub = play(home);
  const [said] = await Promise.all([hub.run('/vault unlock'), hub.answer(passphrase)]);
  expect(said).toMatch(/^The vault is damaged.*\/vault reset/);
  await hub.quit();
  expect(sql(`SELECT value FROM entries ${header}`)).toBe(damaged);
});
