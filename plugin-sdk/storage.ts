import type { Account } from './accounts.js';

/** A plugin's private store of JSON values. Each change is on disk when the call returns. */
export interface Store {
  get<Value = unknown>(key: string): Value | undefined;
  set(key: string, value: unknown): void;
  delete(key: string): void;
  /** The keys that start with `prefix` and their values, in order of key. */
  entries<Value = unknown>(prefix?: string): [key: string, value: Value][];
  /** Makes many changes as one: faster, and all or nothing. */
  batch(changes: () => void): void;
}

export interface Storage extends Store {
  /** A separate store that is removed with the account. */
  of(account: Account): Store;
}
