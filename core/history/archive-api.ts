// What passes between the hub and the thread that owns history.db.
import type { Message } from '../../plugin-sdk/index.js';
import type { BoundedBlock } from './block.js';

/** A conversation, which may no longer be open. */
export interface Source {
  /** The conversation's id. */
  readonly key: string;
  /** The account's id, or empty. */
  readonly account: string;
  readonly name: string;
}

export interface Batch {
  readonly blocks: { readonly source: Source; readonly block: BoundedBlock }[];
  /** New forms of messages that are in these blocks or in earlier ones. */
  readonly changes: { readonly key: string; readonly message: Message }[];
  /** The oldest blocks go when more than this is stored. */
  readonly mostBytes: number;
}

export interface Query {
  readonly text: string;
  readonly inside?: boolean;
  readonly account?: string;
  readonly from?: string;
  /** Milliseconds since 1970. `until` is exclusive. */
  readonly since?: number;
  readonly until?: number;
  readonly limit: number;
}

export interface Hit {
  readonly source: Source;
  readonly message: Message;
}

/** Message ids are as the hub knows them: negative for earlier runs. */
export interface ArchiveApi {
  write(batch: Batch): void;
  /** The messages just before an id, oldest first. */
  before(key: string, id: number, count: number): Message[];
  /** The message with an id, and those that follow. */
  from(key: string, id: number, count: number): Message[];
  /** The latest hits, oldest first. */
  search(query: Query): Hit[];
  /** Drops what each account stored before a time. */
  expire(cutoffs: [account: string, time: number][]): void;
  /** Drops all that an account stored, and leaves no trace of it in the file. */
  forget(account: string): void;
  storedBytes(): number;
  close(): void;
}

export type Method = keyof ArchiveApi;

export interface Call {
  readonly method: Method;
  readonly args: readonly unknown[];
}

/** What the archive says unasked: that history is not being saved, or whether its index lags far. */
export type News = { readonly trouble: string } | { readonly isBehind: boolean };

/** Each call gets one answer, in order. */
export type Reply = { readonly result: unknown } | { readonly error: string } | News;

export interface ArchiveOptions {
  /** Without one, history is kept in memory. */
  readonly path: string | undefined;
}
