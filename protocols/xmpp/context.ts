import { messageOf } from 'mudlark/plugin-sdk';
import type { Memory } from './memory.js';
import type { XmppLink } from './options.js';
import type { Outbox } from './outbox.js';
import type { Queries } from './stream/queries.js';
import type { Stream } from './stream/stream.js';

/** What the handlers of one connection share. */
export interface Context {
  readonly link: XmppLink;
  /** The user's bare address. */
  readonly self: string;
  /** The user's usual nick. */
  readonly nick: string;
  readonly stream: Stream;
  readonly queries: Queries;
  readonly outbox: Outbox;
  readonly memory: Memory;
}

/** Lets work go on that nobody waits for. If it fails, `failure` and the cause are shown. */
export function inBackground({ link }: Context, failure: string, work: Promise<unknown>): void {
  work.catch((error: unknown) => {
    if (link.signal.aborted) return;
    link.hub.notify.warning(`${failure}: ${messageOf(error)}`, link.account.conversation);
  });
}
