import type { Statement } from 'better-sqlite3';
import type { Message } from '../../plugin-sdk/index.js';
import type { Database } from '../storage/database.js';
import { type BoundedBlock, decodeBlock } from './block.js';

export interface BlockRow {
  readonly id: number;
  readonly conversation: number;
  readonly base: number;
  readonly strings: string;
  readonly text: string;
  readonly numbers: string;
}

/** The open database, and the way between its rows and this run's messages. */
export class BlockTable {
  /** What this run adds to its message ids. */
  readonly base: number;
  private readonly statements = new Map<string, Statement>();

  constructor(readonly database: Database) {
    this.base = this.number('SELECT highest + 1 FROM totals');
  }

  /** Prepares each statement once. */
  sql<Row = unknown>(source: string): Statement<unknown[], Row> {
    const statement = this.statements.get(source) ?? this.database.prepare(source);
    this.statements.set(source, statement);
    return statement as Statement<unknown[], Row>;
  }

  number(source: string, ...values: unknown[]): number {
    return Number(this.sql(source).pluck().get(values));
  }

  /** Without an id, the block goes after all others. */
  insert(conversation: number, block: BoundedBlock, id: number | null = null): void {
    const { base } = this;
    this.sql('INSERT INTO blocks VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)').run(
      [id, conversation, base, base + block.lowestId, base + block.highestId],
      [block.oldest, block.newest],
      [JSON.stringify(block.strings), block.text, JSON.stringify(block.numbers)],
    );
  }

  messagesOf({ base, text, strings, numbers }: BlockRow): Message[] {
    const block = { text, strings: JSON.parse(strings), numbers: JSON.parse(numbers) };
    return decodeBlock(block, base - this.base);
  }
}
