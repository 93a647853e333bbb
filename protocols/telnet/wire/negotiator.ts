import { Command, type Verb } from './codes.js';

/** Who performs an option: the server offers with WILL, and asks the client with DO. */
export type Side = 'server' | 'client';

export interface NegotiationHost {
  accepts(option: number, side: Side): boolean;
  send(verb: Verb, option: number): void;
  started(option: number): void;
  stopped(option: number): void;
  now(): number;
}

interface Agreement {
  readonly option: number;
  readonly side: Side;
  state: 'no' | 'yes' | 'want-no' | 'want-yes';
  /** The server has proposed it, and has not withdrawn that of its own accord. */
  proposed: boolean;
  answeredAt: number;
}

/**
 * RFC 1143 never answers a repeated proposal, but a server that has restarted in place needs one.
 * A repeat that comes sooner than this is taken for an echo of our answer, which ends any loop.
 */
const REPEAT_AFTER_MS = 10_000;

const ANSWERS = {
  server: { yes: Command.DO, no: Command.DONT },
  client: { yes: Command.WILL, no: Command.WONT },
} as const;

/** Loop-free option negotiation, by the Q method of RFC 1143. `review` stands in for its queue. */
export class Negotiator {
  private readonly agreements = new Map<string, Agreement>();

  constructor(private readonly host: NegotiationHost) {}

  isOn(option: number): boolean {
    return (
      this.find(option, 'server').state === 'yes' || this.find(option, 'client').state === 'yes'
    );
  }

  receive(verb: Verb, option: number): void {
    const side = verb === Command.WILL || verb === Command.WONT ? 'server' : 'client';
    const agreement = this.find(option, side);
    if (verb === Command.WILL || verb === Command.DO) this.receiveYes(agreement);
    else this.receiveNo(agreement);
    this.reconsider(agreement);
  }

  /** Takes up or gives up the options on which `accepts` has changed its mind. */
  review(): void {
    for (const agreement of this.agreements.values()) this.reconsider(agreement);
  }

  /** Has the server's next proposal of an option answered at once, even if it is a repeat. */
  expectRepeat(option: number): void {
    this.find(option, 'server').answeredAt = -Infinity;
  }

  private receiveYes(agreement: Agreement): void {
    if (agreement.state === 'want-yes') return this.enter(agreement, 'yes');
    if (agreement.state === 'want-no') {
      agreement.proposed = false;
      return this.enter(agreement, 'no');
    }
    if (agreement.proposed && this.host.now() - agreement.answeredAt < REPEAT_AFTER_MS) return;

    const accepted = this.host.accepts(agreement.option, agreement.side);
    agreement.proposed = true;
    this.enter(agreement, 'no');
    this.say(agreement, accepted);
    if (accepted) this.enter(agreement, 'yes');
  }

  private receiveNo(agreement: Agreement): void {
    const { state } = agreement;
    if (state === 'no') return;
    agreement.proposed = state === 'want-no';
    this.enter(agreement, 'no');
    if (state === 'yes') this.say(agreement, false);
  }

  private reconsider(agreement: Agreement): void {
    if (!agreement.proposed) return;
    const accepted = this.host.accepts(agreement.option, agreement.side);
    if (agreement.state !== (accepted ? 'no' : 'yes')) return;
    this.enter(agreement, accepted ? 'want-yes' : 'want-no');
    this.say(agreement, accepted);
  }

  private enter(agreement: Agreement, state: Agreement['state']): void {
    const wasOn = agreement.state === 'yes';
    agreement.state = state;
    if (state === 'yes') this.host.started(agreement.option);
    else if (wasOn && !this.isOn(agreement.option)) this.host.stopped(agreement.option);
  }

  private say(agreement: Agreement, yes: boolean): void {
    agreement.answeredAt = this.host.now();
    this.host.send(ANSWERS[agreement.side][yes ? 'yes' : 'no'], agreement.option);
  }

  private find(option: number, side: Side): Agreement {
    const key = `${side} ${option}`;
    let agreement = this.agreements.get(key);
    if (!agreement) {
      agreement = { option, side, state: 'no', proposed: false, answeredAt: -Infinity };
      this.agreements.set(key, agreement);
    }
    return agreement;
  }
}
