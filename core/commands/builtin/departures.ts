import type { Account, Origin, Outcome } from '../../../plugin-sdk/index.js';
import type { AccountList } from '../../accounts/account-list.js';
import type { Outbox } from '../../accounts/outbox.js';

export const DEPARTURE_WAITS =
  'Sending your last lines first. To leave at once, give the command again.';

export function isDeparture(line: string): boolean {
  return /^\/(quit|disconnect)(\s|$)/.test(line);
}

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
    const sendings = worlds
      .flatMap(({ id }) => this.accounts.find(id)?.outbox ?? [])
      .flatMap((outbox) => this.waitFor(outbox) ?? []);
    if (sendings.length === 0) return leave();

    const slow = setImmediate(() => {
      reply(DEPARTURE_WAITS);
      origin.release?.();
    });
    return Promise.all(sendings).then(() => {
      clearImmediate(slow);
      return leave();
    });
  }

  private waitFor(outbox: Outbox): Promise<unknown> | undefined {
    const sending = this.awaited.has(outbox) ? undefined : outbox.flush();
    if (!sending) return undefined;
    this.awaited.add(outbox);
    return sending.then(() => this.awaited.delete(outbox));
  }
}
