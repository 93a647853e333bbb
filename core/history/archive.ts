import { statSync } from 'node:fs';
import type { Message } from '../../plugin-sdk/index.js';
import { openDatabase, openInMemory } from '../storage/database.js';
import type { ArchiveApi, Batch, Hit, Query, Source } from './archive-api.js';
import { encodeBlock } from './block.js';
import { type BlockRow, BlockTable } from './block-table.js';
import { MIGRATIONS } from './schema.js';
import { WordIndex } from './word-index.js';

/** Reading every page of a larger file would hold up the first lines. Its damage shows on use. */
const LARGEST_VERIFIED = 32 * 1024 * 1024;

const OF_CONVERSATION = 'conversation = (SELECT id FROM conversations WHERE key = @key)';
const OF_ACCOUNT = 'conversation IN (SELECT id FROM conversations WHERE account = ?)';

const BLOCKS_UP_TO = `
  SELECT * FROM blocks WHERE ${OF_CONVERSATION} AND lowest <= @id ORDER BY lowest DESC`;

const BLOCKS_FROM = `
  SELECT * FROM blocks WHERE ${OF_CONVERSATION} AND lowest >= (
    SELECT max(lowest) FROM blocks WHERE ${OF_CONVERSATION} AND lowest <= @id
  ) ORDER BY lowest`;

const SAVE_CONVERSATION = `
  INSERT INTO conversations (key, account, name) VALUES (?, ?, ?)
  ON CONFLICT (key) DO UPDATE SET name = excluded.name RETURNING id`;

/** history.db. Every call blocks, so it belongs on a thread of its own. */
export class Archive implements ArchiveApi {
  readonly index: WordIndex;
  private readonly table: BlockTable;

  constructor(path: string | undefined) {
    const size = path ? (statSync(path, { throwIfNoEntry: false })?.size ?? 0) : 0;
    const verify = size <= LARGEST_VERIFIED;
    const database = path ? openDatabase(path, MIGRATIONS, { verify }) : openInMemory(MIGRATIONS);
    // In KiB. The system caches the file as well, and does not count that against the process.
    database.pragma('cache_size = -4096');
    this.table = new BlockTable(database);
    this.index = new WordIndex(this.table);
  }

  write({ blocks, changes, mostBytes }: Batch): void {
    const { table } = this;
    table.database.transaction(() => {
      for (const { source, block } of blocks) table.insert(this.idOf(source), block);
      for (const { key, message } of changes) this.replace(key, message);
      const dropOldest = table.sql('DELETE FROM blocks WHERE id = (SELECT min(id) FROM blocks)');
      while (this.storedBytes() > mostBytes && dropOldest.run().changes > 0);
    })();
  }

  before(key: string, id: number, count: number): Message[] {
    const pages: Message[][] = [];
    let found = 0;
    for (const row of this.blocks(BLOCKS_UP_TO, key, id)) {
      const messages = this.table.messagesOf(row);
      // Ids are given before the triggers run, so neighbours may be stored in another order.
      const place = messages.findIndex((message) => message.id === id);
      const page = place >= 0 ? messages.slice(0, place) : messages.filter((each) => each.id < id);
      pages.push(page);
      found += page.length;
      if (found >= count) break;
    }
    const messages = pages.reverse().flat();
    return messages.slice(Math.max(0, found - count));
  }

  from(key: string, id: number, count: number): Message[] {
    const found: Message[] = [];
    for (const row of this.blocks(BLOCKS_FROM, key, id)) {
      const messages = this.table.messagesOf(row);
      const place = found.length > 0 ? 0 : messages.findIndex((message) => message.id === id);
      if (place === -1) break;
      found.push(...messages.slice(place));
      if (found.length >= count) break;
    }
    return found.slice(0, count);
  }

  search(query: Query): Hit[] {
    return this.index.search(query);
  }

  expire(cutoffs: [account: string, time: number][]): void {
    const drop = this.table.sql(`DELETE FROM blocks WHERE ${OF_ACCOUNT} AND newest < ?`);
    for (const cutoff of cutoffs) drop.run(cutoff);
  }

  forget(account: string): void {
    const { table } = this;
    table.database.transaction(() => {
      const { changes } = table.sql(`DELETE FROM blocks WHERE ${OF_ACCOUNT}`).run(account);
      table.sql('DELETE FROM conversations WHERE account = ?').run(account);
      if (changes > 0) this.index.startRewrite();
    })();
    table.database.pragma('wal_checkpoint(TRUNCATE)');
  }

  storedBytes(): number {
    return this.table.number('SELECT bytes FROM totals');
  }

  close(): void {
    this.table.database.close();
  }

  private idOf({ key, account, name }: Source): number {
    return this.table.number(SAVE_CONVERSATION, key, account, name);
  }

  private blocks(sql: string, key: string, id: number): Iterable<BlockRow> {
    return this.table.sql<BlockRow>(sql).iterate({ key, id: id + this.table.base });
  }

  private replace(key: string, changed: Message): void {
    const [row] = this.blocks(BLOCKS_UP_TO, key, changed.id);
    const messages = row ? this.table.messagesOf(row) : [];
    const place = messages.findIndex(({ id }) => id === changed.id);
    if (!row || place === -1) return;
    this.table.sql('DELETE FROM blocks WHERE id = ?').run(row.id);
    this.table.insert(row.conversation, encodeBlock(messages.with(place, changed)), row.id);
  }
}
