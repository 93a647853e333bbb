import type { Account, Origin, Outcome } from '../../../plugin-sdk/index.js';
import type { AccountList } from '../../accounts/account-list.js';
import type { Outbox } from '../../accounts/outbox.js';

/** Lets `/quit` and `/disconnect` wait for the lines that were given before them. */
export class Departures {
  private readonly awaited = new Set<Outbox>();

  constructor(private readonly accounts: AccountList) {}

  /** Asked again while it waits, it leaves at once. */
  afterSending(
    worlds: readonly Account[],
    { origin, reply }: { origin: Origin; reply(text: string): void },
    leave: () => Outcome,
  ): Outcome {
    const busy = worlds
      .flatMap(({ id }) => this.accounts.find(id)?.outbox ?? [])
      .filter((outbox) => outbox.countUnsent() > 0 && !this.awaited.has(outbox));
    if (busy.length === 0) return leave();

    const count = busy.reduce((sum, outbox) => sum + outbox.countUnsent(), 0);
    const lines = count === 1 ? 'one line' : `${count} lines`;
    const slow = setImmediate(() => {
      reply(`Sending ${lines} first. To leave at once, give the command again.`);
      origin.release?.();
    });
    return Promise.all(busy.map((outbox) => this.waitFor(outbox))).then(() => {
      clearImmediate(slow);
      return leave();
    });
  }

  private async waitFor(outbox: Outbox): Promise<void> {
    this.awaited.add(outbox);
    await outbox.emptied();
    this.awaited.delete(outbox);
  }
}
