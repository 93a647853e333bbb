import { UserError } from 'mudlark/plugin-sdk';
import type { TelnetLink } from '../account-options.js';
import { Option, type Verb } from '../wire/codes.js';
import { describeNegotiation, describeSubnegotiation } from '../wire/describe.js';
import { negotiationFrame, subnegotiationFrame } from '../wire/frames.js';
import { Negotiator } from '../wire/negotiator.js';
import { EITHER_SIDE, type OptionHandler } from './handler.js';

/** Plugins claim an option by handling its number on this channel. */
const CLAIMS = 'telnet-option';

/** Joins negotiation to the handler of each option, be it built in or a plugin's. */
export class Switchboard {
  private readonly handlers = new Map<number, OptionHandler>();
  private readonly negotiator = new Negotiator({
    accepts: (option, side) => this.handlerOf(option)?.sides.includes(side) ?? false,
    started: (option) => this.handlerOf(option)?.start?.(),
    stopped: (option) => this.handlerOf(option)?.stop?.(),
    now: () => this.link.hub.timers.now(),
    send: (verb, option) => {
      this.write(negotiationFrame(verb, option));
      this.trace('sent', describeNegotiation(verb, option));
    },
  });

  constructor(
    private readonly link: TelnetLink,
    private readonly write: (bytes: Buffer) => void,
  ) {}

  add(...handlers: OptionHandler[]): void {
    for (const handler of handlers) this.handlers.set(handler.option, handler);
  }

  /** Refuses an option from now on. */
  remove(option: number): void {
    this.handlers.delete(option);
    this.negotiator.review();
  }

  expectRepeat(option: number): void {
    this.negotiator.expectRepeat(option);
  }

  receiveNegotiation(verb: Verb, option: number): void {
    this.trace('received', describeNegotiation(verb, option));
    this.negotiator.receive(verb, option);
  }

  receiveSubnegotiation(option: number, payload: Buffer): void {
    const handler = this.negotiator.isOn(option) ? this.handlerOf(option) : undefined;
    if (!handler?.channel) this.trace('received', describeSubnegotiation(option, payload));
    handler?.receive?.(payload);
  }

  /** Sends what the protocol itself has to say. */
  send(option: number, payload: Buffer): void {
    this.write(subnegotiationFrame(option, payload));
    this.trace('sent', describeSubnegotiation(option, payload));
  }

  /** Sends a plugin's data. It may hold a password, and so is not traced. */
  sendData(channel: string, name: string, value: unknown): boolean {
    const handler =
      channel === CLAIMS
        ? this.claimOf(Number(name))
        : [...this.handlers.values()].find((each) => each.channel === channel);
    if (!handler?.encodeData || !this.negotiator.isOn(handler.option)) return false;
    this.write(subnegotiationFrame(handler.option, handler.encodeData(name, value)));
    return true;
  }

  /** Brings the server up to date with whatever has changed on our side. */
  refresh(): void {
    this.negotiator.review();
    for (const handler of this.handlers.values()) {
      if (this.negotiator.isOn(handler.option)) handler.refresh?.();
    }
  }

  private handlerOf(option: number): OptionHandler | undefined {
    return this.handlers.get(option) ?? this.claimOf(option);
  }

  private claimOf(option: number): OptionHandler | undefined {
    const { link } = this;
    const name = String(option);
    // MCCP1 starts with a marker that is not valid telnet, and would leave the parser lost.
    if (this.handlers.has(option) || option === Option.MCCP1) return undefined;
    if (!link.hub.data.wanted(link.account, CLAIMS).includes(name)) return undefined;
    return {
      option,
      sides: EITHER_SIDE,
      channel: CLAIMS,
      receive: (payload) => link.data(CLAIMS, name, payload),
      encodeData: (_, value) => bytesOf(value),
    };
  }

  private trace(direction: 'received' | 'sent', text: string): void {
    this.link.data('telnet', direction, text);
  }
}

function bytesOf(value: unknown = []): Buffer {
  if (typeof value === 'string') return Buffer.from(value);
  if (ArrayBuffer.isView(value) || Array.isArray(value)) return Buffer.from(value as Uint8Array);
  throw new UserError(`Data for a telnet option must be bytes or text, not ${typeof value}.`);
}
