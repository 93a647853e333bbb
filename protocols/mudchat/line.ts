import { ConnectionError, type Wire } from 'mudlark/plugin-sdk';
import type { ChatLink } from './options.js';
import { Peer } from './peer.js';
import { readName, readText } from './phrasing.js';
import type { Decoder, Frame, WireEvent } from './wire-format.js';

export type Greeting = Extract<WireEvent, { type: 'greeting' }>;

export interface CallEvents {
  ownName(): string;
  connected(peer: Peer): void;
  received(peer: Peer, frame: Frame): void;
  ended(peer: Peer, error: Error | undefined): void;
}

/** One wire, from its greeting to its end. */
export class Line {
  readonly closed = new AbortController();
  private peer: Peer | undefined;

  constructor(
    private readonly link: ChatLink,
    private readonly wire: Wire,
    private readonly events: CallEvents,
  ) {}

  /** `onGreeting` runs at once, since commands may follow in the same read. */
  read(
    decoder: Decoder,
    timeout: number,
    onGreeting: (greeting: Greeting) => void,
    onFailure: (error: ConnectionError) => void,
  ): void {
    let failure: ConnectionError | undefined;
    const fail = (error: ConnectionError): void => {
      failure ??= error;
      this.wire.close();
    };
    const timer = this.link.hub.timers.after(timeout, () => {
      fail(new ConnectionError('rejected', 'did not answer'));
    });
    this.link.signal.addEventListener('abort', () => this.closed.abort(), {
      signal: this.closed.signal,
    });
    this.wire.onClose((error) => {
      timer.dispose();
      this.closed.abort();
      if (this.peer) this.events.ended(this.peer, error);
      else onFailure(failure ?? new ConnectionError('rejected', 'hung up without answering'));
    });
    this.wire.read((chunk) => {
      for (const event of decoder.push(chunk)) {
        if (event.type === 'greeting') {
          timer.dispose();
          onGreeting({ ...event, name: readName(event.name) });
        } else if (event.type === 'frame') {
          if (this.peer) this.events.received(this.peer, event.frame);
        } else if (event.type === 'refusal') {
          const reason = readText(event.reason).text;
          fail(new ConnectionError('rejected', `refused the call${reason && ` (${reason})`}`));
        } else {
          if (this.peer) {
            this.link.main.message(`${this.peer.name} ${event.problem}.`, { kind: 'warning' });
          }
          fail(new ConnectionError('settings', event.problem));
        }
      }
    });
  }

  connect({ name, dialect }: Greeting): void {
    this.peer = new Peer(this.wire, dialect, name, this.closed.signal);
    this.events.connected(this.peer);
  }
}
