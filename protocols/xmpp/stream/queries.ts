import { randomUUID } from 'node:crypto';
import { type Element, xml } from '@xmpp/client';
import { UserError } from 'mudlark/plugin-sdk';
import { bareOf, canonical, domainOf } from '../address.js';
import type { XmppLink } from '../options.js';
import { Refusal } from './errors.js';
import type { Stream } from './stream.js';

const QUERY_TIMEOUT = 30_000;

interface Pending {
  readonly to: string | undefined;
  settle(outcome: Element | Error): void;
}

/** IQ requests. Unlike the library's caller, it takes an answer only from whoever was asked. */
export class Queries {
  private readonly pending = new Map<string, Pending>();

  constructor(
    private readonly link: XmppLink,
    private readonly stream: Stream,
    private readonly self: string,
  ) {
    link.signal.addEventListener('abort', () => {
      for (const query of this.pending.values()) query.settle(connectionEnded());
    });
  }

  /** Resolves with the whole reply. Without `to`, the user's own account is asked. */
  get(payload: Element, to?: string): Promise<Element> {
    return this.ask('get', payload, to);
  }

  set(payload: Element, to?: string): Promise<Element> {
    return this.ask('set', payload, to);
  }

  receive(reply: Element): void {
    const { id = '', type, from } = reply.attrs;
    const query = this.pending.get(id);
    if (!query || !this.mayAnswer(from, query.to)) return;
    if (type === 'result') query.settle(reply);
    if (type === 'error') query.settle(new Refusal(query.to ?? 'The server', reply));
  }

  /** RFC 6120 section 8.1.2.1: the server answers for itself and for the user's account. */
  private mayAnswer(from: string | undefined, to: string | undefined): boolean {
    const server = domainOf(this.self);
    if (to === undefined || to === this.self) {
      return from === undefined || from === server || bareOf(from) === this.self;
    }
    return canonical(from ?? server) === canonical(to);
  }

  private ask(type: string, payload: Element, to: string | undefined): Promise<Element> {
    if (this.link.signal.aborted) return Promise.reject(connectionEnded());
    return new Promise((resolve, reject) => {
      const id = randomUUID();
      const settle = (outcome: Element | Error): void => {
        this.pending.delete(id);
        timer.dispose();
        if (outcome instanceof Error) reject(outcome);
        else resolve(outcome);
      };
      const timer = this.link.hub.timers.after(QUERY_TIMEOUT, () => {
        settle(new UserError(`${to ?? 'The server'} did not answer within 30 seconds.`));
      });
      this.pending.set(id, { to, settle });
      this.stream.send(xml('iq', { type, id, to }, payload));
    });
  }
}

function connectionEnded(): UserError {
  return new UserError('The connection ended before the answer came.');
}
