import type { Account } from './accounts.js';
import type { Prioritized, Registration } from './lifetime.js';

/** Out-of-band data, such as channel `gmcp`, name `Char.Vitals` and value `{ hp: 42 }`. */
export interface DataEvent {
  readonly account: Account;
  readonly channel: string;
  readonly name: string;
  readonly value: unknown;
}

/** Names match in any case. */
export interface Data {
  /**
   * Handles a name and those under it (`Char` gets `Char.Vitals`), or with `*` the whole channel.
   * Handling a name also claims it: the protocol asks the server for it where it can.
   */
  on(
    channel: string,
    name: string,
    handler: (event: DataEvent) => unknown,
    options?: Prioritized,
  ): Registration;
  /** Returns false if the world is not connected, or has not agreed to the channel. */
  send(account: Account, channel: string, name: string, value?: unknown): boolean;
  /** The last event under each name on this connection. */
  latest(account: Account, channel: string): DataEvent[];
  /** For protocols: the names that somebody handles on a channel. */
  wanted(account: Account, channel: string): string[];
}
