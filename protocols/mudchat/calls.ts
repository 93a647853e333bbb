import { ConnectionError, type Listener, UserError, type Wire } from 'mudlark/plugin-sdk';
import { type CallEvents, type Greeting, Line } from './line.js';
import type { ChatLink } from './options.js';
import { Decoder, type Dialect, encodeAnswer, encodeCall, REFUSAL } from './wire-format.js';

const GREETING_TIMEOUT = 30_000;
/** The other user has to notice the call, and agree. */
const ANSWER_TIMEOUT = 120_000;
const MAX_WAITING_CALLERS = 10;

/** Makes calls, and takes them. */
export class Calls {
  private listening: { listener: Listener; host: string } | undefined;
  private waitingCallers = 0;

  constructor(
    private readonly link: ChatLink,
    private readonly events: CallEvents,
  ) {}

  get isListening(): boolean {
    return this.listening !== undefined;
  }

  async call(host: string, port: number, dialect: Dialect): Promise<void> {
    const { link, events } = this;
    // Not `link.dial`: the world outlives any one call.
    const wire = await link.hub.net.dial({ host, port, account: link.account });
    link.main.message(`Calling ${host}:${port}...`, { kind: 'info' });
    wire.write(encodeCall(dialect, events.ownName(), this.listening?.listener.port ?? 0));
    const line = new Line(link, wire, events);
    await new Promise<void>((resolve, reject) => {
      link.signal.addEventListener('abort', () => resolve(), { signal: line.closed.signal });
      line.read(
        new Decoder(dialect),
        ANSWER_TIMEOUT,
        (greeting) => resolve(line.connect(greeting)),
        ({ kind, message }) => reject(new ConnectionError(kind, `${host}:${port} ${message}.`)),
      );
    });
  }

  async listen(
    host = this.link.options.listenHost,
    port = this.link.options.listenPort,
  ): Promise<void> {
    if (this.listening) {
      throw new UserError(`${this.describeListening()} Use /chat unlisten first.`);
    }
    const listener = await this.link.hub.net.listen({ host, port }, (wire) => this.ring(wire));
    this.listening = { listener, host };
    this.link.main.message(this.describeListening(), { kind: 'info' });
  }

  stopListening(): void {
    this.listening?.listener.dispose();
    this.listening = undefined;
  }

  describeListening(): string {
    if (!this.listening) return 'Not listening for calls.';
    const { host, listener } = this.listening;
    const reach = /^(?:127\.|::1$|localhost$)/.test(host) ? ', from this machine only' : '';
    return `Listening for calls on ${host}:${listener.port}${reach}.`;
  }

  private async ring(wire: Wire): Promise<void> {
    if (this.waitingCallers >= MAX_WAITING_CALLERS) return refuse(wire);
    this.waitingCallers++;
    try {
      await this.answer(wire);
    } finally {
      this.waitingCallers--;
    }
  }

  private async answer(wire: Wire): Promise<void> {
    const { link, events } = this;
    const line = new Line(link, wire, events);
    const greeting = await new Promise<Greeting | undefined>((resolve) => {
      line.read(new Decoder(), GREETING_TIMEOUT, resolve, () => resolve(undefined));
    });
    if (!greeting || line.closed.signal.aborted) return;

    const caller = `${greeting.name} at ${wire.remoteAddress}`;
    const accepted = await link.hub.requests.confirm({
      title: `${caller} is calling. Answer?`,
      description: 'A caller can give any name.',
      account: link.account,
      signal: line.closed.signal,
    });
    if (line.closed.signal.aborted) {
      link.main.message(`You missed a call from ${caller}.`, { kind: 'event' });
    } else if (accepted) {
      wire.write(encodeAnswer(events.ownName()));
      line.connect(greeting);
    } else {
      refuse(wire);
    }
  }
}

function refuse(wire: Wire): void {
  wire.write(REFUSAL);
  wire.close();
}
