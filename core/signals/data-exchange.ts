import type { Account, Data, DataEvent } from '../../plugin-sdk/index.js';
import { Owner } from '../kernel/owner.js';
import { inject, service } from '../kernel/service.js';
import { LatestData } from './latest-data.js';
import { SignalBus } from './signal-bus.js';

interface Claim {
  readonly owner: Owner;
  readonly channel: string;
  readonly name: string;
}

/** Out-of-band data between protocols and the plugins that want it. */
@service()
export class DataExchange {
  private readonly claims = new Set<Claim>();
  private readonly latest = new WeakMap<Account, LatestData>();

  constructor(
    @inject(SignalBus) private readonly signals: SignalBus,
    @inject(Owner) core: Owner,
  ) {
    // A plugin that is switched in one world changes what is wanted there.
    signals.signalsView(core).on('plugin-list-changed', () => {
      const channels = new Set([...this.claims].map((claim) => claim.channel));
      for (const channel of channels) signals.emit('data-wanted', { channel });
    });
  }

  receive(event: DataEvent): void {
    const latest = this.latest.get(event.account) ?? new LatestData();
    this.latest.set(event.account, latest);
    latest.add(event);
    this.signals.emit('data-received', event);
  }

  forget(account: Account): void {
    this.latest.delete(account);
  }

  view(owner: Owner): Data {
    return {
      on: (channel, name, handler, options) => {
        const scope = owner.child();
        const isWanted = matcherOf(name);
        const onData = (event: DataEvent): unknown =>
          event.channel === channel && isWanted(event.name) ? handler(event) : undefined;
        this.signals.signalsView(scope).on('data-received', onData, options);
        if (name !== '*') this.claim({ owner: scope, channel, name });
        return scope;
      },
      send: (account, channel, name, value) => {
        const wasSent = account.session?.sendData?.(channel, name, value) ?? false;
        if (wasSent) this.signals.emit('data-sent', { account, channel, name, value });
        return wasSent;
      },
      latest: (account, channel) => this.latest.get(account)?.on(channel) ?? [],
      wanted: (account, channel) => {
        const claims = [...this.claims].filter(
          (claim) => claim.channel === channel && !claim.owner.isSuspendedIn(account),
        );
        return [...new Set(claims.map((claim) => claim.name))];
      },
    };
  }

  private claim(claim: Claim): void {
    const { owner, channel, name } = claim;
    owner.own(`claim on ${channel} ${name}`, () => {
      this.claims.delete(claim);
      this.signals.emit('data-wanted', { channel });
    });
    this.claims.add(claim);
    this.signals.emit('data-wanted', { channel });
  }
}

function matcherOf(wanted: string): (name: string) => boolean {
  const prefix = `${wanted.toLowerCase()}.`;
  return (name) => wanted === '*' || `${name.toLowerCase()}.`.startsWith(prefix);
}
