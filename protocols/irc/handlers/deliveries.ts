import { UserError, type Outgoing } from 'mudlark/plugin-sdk';
import { lastParam, type Client } from '../client.js';
import { formatCtcp, withoutDelimiters } from '../wire/ctcp.js';
import { checkLine, formatLine, MAX_LINE_BYTES } from '../wire/line.js';
import { queueIsFull } from '../wire/send-queue.js';
import { splitText } from '../wire/split.js';

/** A `~`, a user name, an `@` and a host name, each as long as most servers allow. */
const LONGEST_ADDRESS_BYTES = 1 + 20 + 1 + 64;
/** How long a sent line may still be echoed or refused. */
const ANSWER_TIME = 60_000;

const REFUSALS = [
  'ERR_NOSUCHNICK',
  'ERR_NOSUCHCHANNEL',
  'ERR_CANNOTSENDTOCHAN',
  'ERR_CANNOTSENDTOUSER',
  'ERR_NEEDREGGEDNICK',
  'ERR_NONONREG',
  'ERR_TARGUMODEG',
];

interface Delivery {
  readonly message: Outgoing;
  unconfirmedLines: number;
}

interface SentLine {
  readonly delivery: Delivery;
  readonly targetKey: string;
  readonly body: string;
  readonly sentAt: number;
}

/** Sends the user's messages, and marks each as delivered or failed when the server tells. */
export class Deliveries {
  private unanswered: SentLine[] = [];

  constructor(private readonly client: Client) {
    client.on(REFUSALS, (reply) => {
      const [, target = ''] = reply.params;
      // With echoes, all that went before has been answered. Without, the last line is likeliest.
      const line = this.take(this.linesTo(target).at(client.has('echo-message') ? 0 : -1));
      if (!line) return 'pass';
      tag(line.delivery, 'failed');
      const where = client.openReporter(target) ?? client.front;
      return client.show(where, `Not sent to ${target}: ${lastParam(reply)}`, reply, 'error');
    });

    client.link.hub.onEnd(() => {
      if (!client.has('echo-message') || client.isQuitting) return;
      for (const { delivery } of this.unanswered) tag(delivery, 'failed');
    });
  }

  send(message: Outgoing): void {
    const { client } = this;
    const target = message.conversation.name;
    if (target.includes(',')) throw new UserError('Send to one name at a time, with no comma.');
    const words = [message.kind === 'notice' ? 'NOTICE' : 'PRIVMSG', target];
    const lines = this.bodiesOf(message, words).map((body) => ({
      body,
      line: formatLine(words, body),
    }));
    // All of it goes, or none.
    for (const { line } of lines) checkLine(line);

    const delivery = { message, unconfirmedLines: lines.length };
    for (const { line, body } of lines) {
      const onDone = (written: boolean): void =>
        written ? this.remember(delivery, target, body) : tag(delivery, 'failed');
      client.sendLine({ line, onDone });
    }
  }

  /** Takes the server's echo of a line. Returns false for one that was not sent from here. */
  confirm(target: string, body: string): boolean {
    if (!this.client.has('echo-message')) return false;
    const lines = this.linesTo(target);
    // The server may have changed the text, say by stripping its colours.
    const line = this.take(lines.find((sent) => sent.body === body) ?? lines[0]);
    if (line && --line.delivery.unconfirmedLines === 0) tag(line.delivery, 'delivered');
    return line !== undefined;
  }

  /** Splits the text so that each line still fits when the server has put the sender before it. */
  private bodiesOf({ text, kind }: Outgoing, words: readonly string[]): string[] {
    const { nick, address = '', queue } = this.client;
    const wrap = (piece: string): string =>
      kind === 'action' ? formatCtcp({ verb: 'ACTION', text: piece }) : piece;
    // A cloak can change the user's address at any moment, so a short one is not relied on.
    const addressBytes = Math.max(Buffer.byteLength(address), LONGEST_ADDRESS_BYTES);
    const frame = `:${nick}! ${formatLine(words, wrap('.'))}`;
    const room = MAX_LINE_BYTES - addressBytes - Buffer.byteLength(frame) + 1;

    const bodies: string[] = [];
    for (const piece of splitText(withoutDelimiters(text), room)) {
      if (bodies.push(wrap(piece)) > queue.room) throw queueIsFull();
    }
    return bodies;
  }

  private remember(delivery: Delivery, target: string, body: string): void {
    this.dropExpired();
    const sentAt = this.client.link.hub.timers.now();
    this.unanswered.push({ delivery, targetKey: this.client.key(target), body, sentAt });
  }

  private linesTo(target: string): SentLine[] {
    this.dropExpired();
    const key = this.client.key(target);
    return this.unanswered.filter(({ targetKey }) => targetKey === key);
  }

  private take(line: SentLine | undefined): SentLine | undefined {
    if (line) this.unanswered.splice(this.unanswered.indexOf(line), 1);
    return line;
  }

  private dropExpired(): void {
    const now = this.client.link.hub.timers.now();
    while (now - (this.unanswered[0]?.sentAt ?? now) > ANSWER_TIME) this.unanswered.shift();
  }
}

function tag({ message: { conversation, messageId } }: Delivery, name: string): void {
  if (messageId !== undefined) conversation.amend(messageId, { addTags: [name] });
}
