import type { Account } from './accounts.js';
import type { Field, Fields, FieldValue, ValuesOf } from './fields.js';
import type { Registration } from './lifetime.js';

/** Declared prefs, typed by their declaration. With an account, each call is about its override. */
export interface Prefs<F extends Fields = Fields> {
  get<Key extends keyof F & string>(key: Key, account?: Account): ValuesOf<F>[Key];
  /** Checks the value and saves it at once. */
  set<Key extends keyof F & string>(key: Key, value: ValuesOf<F>[Key], account?: Account): void;
  /** Calls back after any of these prefs has changed. */
  watch(handler: (change: PrefChange) => void): Registration;
}

export interface PrefChange {
  readonly path: string;
  /** The world whose override changed. Absent when the general value did. */
  readonly account?: Account;
}

export interface PrefEntry {
  readonly path: string;
  readonly field: Field;
}

/** Every pref in the hub, by path, such as `/plugins/greeter/verb`. */
export interface PrefTree {
  /** The prefs at or under a path, in the order of their declaration. */
  list(path?: string): PrefEntry[];
  get(path: string, account?: Account): FieldValue;
  set(path: string, value: FieldValue, account?: Account): void;
  /** Goes back to the default, or drops the account's override. */
  reset(path: string, account?: Account): void;
  /** Calls back after a pref at or under the path has changed. */
  watch(path: string, handler: (change: PrefChange) => void): Registration;
  /** Shows the preference frame of everything under a path, and saves what the user changes. */
  edit(path: string, account?: Account): Promise<void>;
}
