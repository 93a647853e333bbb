import type { Hit, Query, Source } from './archive-api.js';
import { sendersOf } from './block.js';
import type { BlockRow, BlockTable } from './block-table.js';
import { fold, Phrase, senderWord, separateWords } from './words.js';

/** How much text one step indexes: some milliseconds' worth, after which calls get their turn. */
const CHARACTERS_PER_STEP = 400_000;
const PAGES_PER_STEP = 500;

/** Every search reads all that is not indexed yet, which for this much takes some 25 ms. */
const MOST_UNINDEXED_BYTES = 8 * 1024 * 1024;
/** Fetching a block costs as much as reading this many bytes of it. */
const BYTES_PER_FETCH = 2000;

const UNINDEXED_BYTES = `
  SELECT total(octet_length(text) + ${BYTES_PER_FETCH})
  FROM unindexed CROSS JOIN blocks ON blocks.id = block`;

const CANDIDATES = `
  SELECT rowid FROM words WHERE words MATCH ?
  UNION ALL SELECT block FROM unindexed
  ORDER BY 1 DESC`;

const EVERY_BLOCK = 'SELECT id FROM blocks ORDER BY id DESC';

const TEXT_IF_WANTED = `
  SELECT text FROM blocks JOIN conversations ON conversations.id = conversation
  WHERE blocks.id = @id AND newest >= @since AND oldest < @until
    AND account = coalesce(@account, account)`;

const BLOCK_WITH_SOURCE = `
  SELECT blocks.*, key, account, name FROM blocks
  JOIN conversations ON conversations.id = conversation WHERE blocks.id = ?`;

/**
 * FTS5 names the blocks that may hold a phrase, and reading them settles it. Blocks that are not
 * indexed yet are always read, so indexing can lag behind a flood without a search missing anything.
 */
export class WordIndex {
  private isRewriting = false;

  constructor(private readonly table: BlockTable) {}

  /** Does a little of the work that is waiting. False if there was none. */
  catchUp(): boolean {
    return this.indexSome() || (this.isRewriting && this.merge(PAGES_PER_STEP));
  }

  /** So much is waiting that searches would be slow if more came. */
  isBehind(): boolean {
    return this.table.number(UNINDEXED_BYTES) > MOST_UNINDEXED_BYTES;
  }

  /** FTS5 keeps the words of deleted rows until it rewrites them. `catchUp` finishes the job. */
  startRewrite(): void {
    this.merge(-PAGES_PER_STEP);
  }

  /** As in FTS5's "merge" command: a negative count starts on everything, and few changes mean done. */
  private merge(pages: number): boolean {
    const { table } = this;
    const before = table.number('SELECT total_changes()');
    table.sql("INSERT INTO words (words, rank) VALUES ('merge', ?)").run(BigInt(pages));
    return (this.isRewriting = table.number('SELECT total_changes()') - before >= 2);
  }

  private indexSome(): boolean {
    const { table } = this;
    const next = table.sql<BlockRow>(
      'SELECT * FROM blocks WHERE id = (SELECT min(block) FROM unindexed)',
    );
    let characters = 0;
    table.database.transaction(() => {
      for (let row = next.get(); row && characters < CHARACTERS_PER_STEP; row = next.get()) {
        const senders = sendersOf(JSON.parse(row.strings), JSON.parse(row.numbers));
        table
          .sql('INSERT INTO words (rowid, text, senders) VALUES (?, ?, ?)')
          .run(BigInt(row.id), separateWords(row.text), senders.map(senderWord).join(' '));
        table.sql('DELETE FROM unindexed WHERE block = ?').run(row.id);
        characters += row.text.length + row.numbers.length;
      }
    })();
    return characters > 0;
  }

  search(query: Query): Hit[] {
    const { account = null, since = -Infinity, until = Infinity, limit } = query;
    const phrase = new Phrase(query.text, query.inside);
    const sender = query.from && fold(query.from);
    const hits: Hit[] = [];
    for (const id of this.candidates(phrase, query.from)) {
      const wanted = { id, account, since, until };
      const text = this.table.sql<string>(TEXT_IF_WANTED).pluck().get(wanted);
      if (text === undefined || !phrase.findIn(text)) continue;

      const row = this.table.sql(BLOCK_WITH_SOURCE).get(id) as BlockRow & Source;
      const source = { key: row.key, account: row.account, name: row.name };
      for (const message of this.table.messagesOf(row).reverse()) {
        if (message.time < since || message.time >= until) continue;
        if (sender && fold(message.from ?? '') !== sender) continue;
        if (phrase.findIn(message.text)) hits.push({ source, message });
      }
      if (hits.length >= limit) break;
    }
    return hits.sort((a, b) => a.message.id - b.message.id).slice(-limit);
  }

  /** The ids of blocks, latest first. */
  private candidates({ indexQuery }: Phrase, from: string | undefined): Iterable<number> {
    const terms = [indexQuery && `text: ${indexQuery}`, from && `senders: "${senderWord(from)}"`];
    const match = terms.filter(Boolean).join(' AND ');
    if (!match) return this.table.sql<number>(EVERY_BLOCK).pluck().iterate();
    return this.table.sql<number>(CANDIDATES).pluck().iterate(match);
  }
}
