import type { Outcome, Outgoing, SendOptions } from '../../plugin-sdk/index.js';
import type { HubConversation } from '../conversations/conversation.js';
import { isPromise } from '../kernel/owner.js';
import type { HubAccount } from './account.js';

/** How many lines may wait for a connection. */
const MOST_WAITING = 10_000;

interface Letter extends Outgoing {
  readonly conversation: HubConversation;
  /** The text as others may see it. A password has none. */
  readonly shown: string | undefined;
}

/** The way out for one account: filters, the local copy, and waiting for the connection. */
export class Outbox {
  /** When a line last left, on the monotonic clock. */
  lastSentAt = -Infinity;
  private waiting: Letter[] = [];
  /** The sends that the protocol has taken and not finished. They never reject. */
  private readonly underWay = new Set<PromiseLike<unknown>>();

  constructor(private readonly account: HubAccount) {}

  send(conversation: HubConversation, line: string, options: SendOptions): void {
    if (line === '' && conversation.kind !== 'stream') return;
    const { conversations, sendHold } = this.account.services;
    if (conversations.entering) {
      // What triggers send in answer to the ended prompt was not typed.
      conversations.whileEntering(undefined, () =>
        this.account.connector.connection?.tell((session) => session.beforeTypedLine?.()),
      );
    }
    const letter = this.prepare(conversation, line, options);
    if (!letter) return;
    sendHold.submit({ send: () => this.post(letter), drop: () => this.markFailed(letter) });
  }

  /** Resolves once each line so far has left or failed. Gives nothing if all have already. */
  flush(): Outcome {
    const { services, connector } = this.account;
    services.sendHold.end();
    const { connection } = connector;
    if (!connection) return;
    if (this.waiting.length > 0) {
      return connector.ready().then(
        () => this.flush(),
        () => undefined,
      );
    }
    const sendings = [...this.underWay, connection.session?.flush?.()].filter(isPromise);
    if (sendings.length === 0) return;
    return Promise.race([Promise.allSettled(sendings), connection.ended]).then(() => undefined);
  }

  /** Sends the lines that waited, or fails them if no connection came of it. */
  release(): void {
    this.underWay.clear();
    for (const letter of this.waiting.splice(0)) this.deliver(letter);
  }

  private prepare(
    conversation: HubConversation,
    line: string,
    { kind = 'text', secret, echo = true }: SendOptions,
  ): Letter | undefined {
    const { conversations, signals } = this.account.services;
    const concealed = this.account.protocolInfo?.conceal?.(line, conversation.name);
    const isPrivate = secret || concealed !== undefined;
    if (isPrivate) conversations.concealInput();
    const text = isPrivate
      ? line
      : signals.filter('message-sending', { conversation, text: line })?.text;
    if (text === undefined) return undefined;

    const letter = {
      conversation,
      // A filter may have brought a line break back in.
      text: text.replace(/[\r\n]/g, ' '),
      kind,
      typed: conversations.entering !== undefined,
      shown: secret ? undefined : (concealed ?? text),
      messageId: undefined,
    };
    const isQuiet =
      conversation.kind === 'stream' && !conversations.prefs.get('echo', this.account);
    return echo && !isQuiet ? { ...letter, messageId: this.showCopy(letter) } : letter;
  }

  private showCopy({ conversation, shown, kind }: Letter): number | undefined {
    if (shown === undefined) return undefined;
    const isChat = conversation.kind !== 'stream';
    const from = this.account.self ?? 'me';
    const details = isChat ? { kind, from } : { kind: 'echo' as const };
    return conversation.write(shown, { ...details, tags: ['own'] }).id;
  }

  private post(letter: Letter): void {
    if (this.account.state !== 'connecting') this.deliver(letter);
    else if (this.waiting.length < MOST_WAITING) this.waiting.push(letter);
    else this.fail(letter, `${MOST_WAITING} lines already wait for the connection.`);
  }

  private deliver(letter: Letter): void {
    const { session, services, name } = this.account;
    if (!session) return this.fail(letter, `${name} is not connected. Try /reconnect.`);

    const { conversation, shown } = letter;
    const onFailure = (error: unknown): void => this.fail(letter, services.errors.describe(error));
    try {
      const outcome = session.send(letter);
      if (isPromise(outcome)) this.follow(outcome.then(undefined, onFailure));
    } catch (error) {
      return onFailure(error);
    }
    this.lastSentAt = services.clock.monotonic();
    if (shown !== undefined) services.signals.emit('message-sent', { conversation, text: shown });
  }

  private follow(sending: PromiseLike<unknown>): void {
    this.underWay.add(sending);
    void sending.then(() => this.underWay.delete(sending));
  }

  private fail(letter: Letter, reason: string): void {
    this.markFailed({ ...letter, messageId: letter.messageId ?? this.showCopy(letter) });
    letter.conversation.write(`Not sent: ${reason}`, { kind: 'error' });
  }

  private markFailed({ conversation, messageId }: Letter): void {
    if (messageId !== undefined) conversation.amend(messageId, { addTags: ['failed'] });
  }
}
