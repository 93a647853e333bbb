import type { Account } from '../accounts.js';
import type { Input } from '../input.js';

/**
 * Named texts that all plugins share, for one world or, without an account, for all. They last until
 * the hub closes. Each keeps track of which parts are only data: read `.text` for the plain string.
 */
export interface Variables {
  /** The world's own value, or else the global one. */
  get(name: string, account?: Account): Input | undefined;
  /** A plain string is taken as data. A name has letters, digits, `_`, `-` and `.`. */
  set(name: string, value: string | Input, account?: Account): void;
  /** Returns whether there was one in that very scope. */
  delete(name: string, account?: Account): boolean;
  /** The variables of that very scope, by name. */
  entries(account?: Account): [name: string, value: Input][];
}
