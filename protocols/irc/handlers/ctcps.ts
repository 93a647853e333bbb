import type { IrcMessage } from 'irc-framework/src/irclineparser.js';
import { senderOf, type Client } from '../client.js';
import { formatCtcp, type Ctcp } from '../wire/ctcp.js';
import { readFormatting } from '../wire/formatting.js';

/** Keeps a crowd from having the user thrown out for flooding, or filling their screen. */
const MAX_QUERIES = 3;
const QUERY_PERIOD = 10_000;
const MAX_PING_BYTES = 100;

/** Client-to-client queries, other than ACTION. */
export class Ctcps {
  private recentQueries: number[] = [];

  constructor(private readonly client: Client) {}

  ask(target: string, verb: string, text?: string): void {
    const stamp = verb === 'PING' ? String(this.now()) : '';
    this.client.send(['PRIVMSG', target], formatCtcp({ verb, text: text ?? stamp }));
  }

  receive(message: IrcMessage, ctcp: Ctcp): void {
    if (message.command === 'NOTICE') this.showReply(message, ctcp);
    else if (this.admitQuery()) this.answer(message, ctcp);
  }

  private showReply(message: IrcMessage, { verb, text }: Ctcp): void {
    const isStamp = verb === 'PING' && /^\d+$/.test(text);
    const answer = isStamp ? `${this.now() - Number(text)} ms` : text;
    const details = { kind: 'notice', from: senderOf(message) } as const;
    this.client.front.message(readFormatting(`CTCP ${verb} reply: ${answer}`), details);
  }

  private admitQuery(): boolean {
    const now = this.now();
    this.recentQueries = this.recentQueries.filter((time) => now - time < QUERY_PERIOD);
    if (this.recentQueries.length >= MAX_QUERIES) return false;
    this.recentQueries.push(now);
    return true;
  }

  private answer(message: IrcMessage, query: Ctcp): void {
    const { client } = this;
    const text = this.answerTo(query);
    const outcome = text === undefined ? ', which was not answered' : '';
    const notice = `${senderOf(message)} sent a CTCP ${query.verb}${outcome}.`;
    client.show(client.link.main, notice, message);
    if (text === undefined || !message.nick) return;
    client.sendChore(['NOTICE', message.nick], formatCtcp({ verb: query.verb, text }));
  }

  private answerTo({ verb, text }: Ctcp): string | undefined {
    switch (verb) {
      case 'CLIENTINFO':
        return 'ACTION CLIENTINFO PING TIME VERSION';
      case 'PING':
        return Buffer.byteLength(text) > MAX_PING_BYTES || /[\0\r]/.test(text) ? undefined : text;
      case 'TIME':
        // In UTC, which does not tell where the user lives.
        return new Date(this.now()).toUTCString();
      case 'VERSION':
        return `Mudlark ${this.client.link.hub.version}`;
      default:
        return undefined;
    }
  }

  private now(): number {
    return this.client.link.hub.timers.now();
  }
}
