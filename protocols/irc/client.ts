import { EventEmitter } from 'eventemitter3';
import CommandHandler from 'irc-framework/src/commands/handler.js';
import type { IrcMessage } from 'irc-framework/src/irclineparser.js';
import NetworkInfo from 'irc-framework/src/networkinfo.js';
import type { ConversationKind, MessageKind, Reporter, Status } from 'mudlark/plugin-sdk';
import type { Channel } from './channel.js';
import { foldCase } from './names.js';
import { Router } from './router.js';
import type { IrcLink } from './settings.js';
import { readFormatting } from './wire/formatting.js';
import { checkLine, formatLine } from './wire/line.js';
import { SendQueue, type QueuedLine } from './wire/send-queue.js';
import type { Transport } from './wire/transport.js';

/** What one family of handlers tells the others. */
interface ClientEvents {
  registered: [];
  /** The greeting is over, so the server's features are known. */
  greeted: [];
  joined: [channel: Channel];
  listed: [channel: Channel];
  presence: [nick: string, status: Status];
}

/** What the handlers of one connection share. */
export class Client extends Router {
  readonly events = new EventEmitter<ClientEvents>();
  readonly network = new NetworkInfo();
  /** irc-framework's interpreter, for replies that span many lines. */
  readonly interpreter: CommandHandler;
  readonly queue: SendQueue;
  /** The channels that the user is in, by key. */
  readonly channels = new Map<string, Channel>();
  /** The keys of channels that the user has left, until the server agrees. */
  readonly leaving = new Set<string>();
  nick = '';
  /** The `user@host` that others see, once known. */
  address: string | undefined;
  isRegistered = false;
  isQuitting = false;

  constructor(
    readonly link: IrcLink,
    readonly transport: Transport,
  ) {
    super();
    const { hub, account } = link;
    this.interpreter = new CommandHandler({
      connection: transport,
      network: this.network,
      caseLower: (name) => this.key(name),
    });
    this.queue = new SendQueue(
      (line) => transport.write(line),
      hub.timers,
      () => ({
        burst: hub.prefs.get('floodBurst', account),
        delay: hub.prefs.get('floodDelay', account),
      }),
    );
    hub.onEnd(() => this.queue.abandon());
  }

  key(name: string): string {
    return foldCase(name, this.network.options.CASEMAPPING);
  }

  isSelf(nick: string): boolean {
    return this.key(nick) === this.key(this.nick);
  }

  setNick(nick: string): void {
    this.nick = nick;
    this.link.setSelf(nick);
  }

  has(capability: string): boolean {
    return this.network.cap.isEnabled(capability);
  }

  channel(name: string): Channel | undefined {
    return this.channels.get(this.key(name));
  }

  channelsWith(nick: string): Channel[] {
    return [...this.channels.values()].filter((channel) => channel.find(nick));
  }

  /** The reporter of a room or person, only if their conversation is open. */
  openReporter(name: string): Reporter | undefined {
    const key = this.key(name);
    const open = this.link.hub.conversations.list(this.link.account);
    const isOpen = (kind: ConversationKind): boolean =>
      open.some((each) => each.kind === kind && this.key(each.name) === key);
    if (isOpen('room')) return this.link.room(name);
    return isOpen('direct') ? this.link.direct(name) : undefined;
  }

  /** Where the user is looking, if that is in this world, or else the world's own conversation. */
  get front(): Reporter {
    const { current } = this.link.hub.conversations;
    const isHere = current.account === this.link.account;
    return (isHere && this.openReporter(current.name)) || this.link.main;
  }

  /** Shows something that `cause` has made happen, with its formatting and its time. */
  show(where: Reporter, text: string, cause: IrcMessage, kind: MessageKind = 'event'): void {
    where.message(readFormatting(text), { kind, time: timeOf(cause) });
  }

  /** Shows a person's coming, going or change as theirs, so that ignoring them hides it. */
  showPassing(where: Reporter, text: string, cause: IrcMessage): void {
    const from = this.isSelf(cause.nick) ? undefined : cause.nick;
    where.message(readFormatting(text), { kind: 'event', time: timeOf(cause), from });
  }

  /** Queues a command of the user's. */
  send(words: readonly string[], text?: string): void {
    this.sendLine({ line: formatLine(words, text) });
  }

  sendLine(entry: QueuedLine): void {
    checkLine(entry.line);
    this.queue.add(entry);
  }

  /** Queues a command that gives way to the user's. */
  sendChore(words: readonly string[], text?: string): void {
    const line = formatLine(words, text);
    checkLine(line);
    this.queue.addChore(line);
  }

  /** Sends what must not wait, such as a PONG. */
  sendNow(words: readonly string[], text?: string): void {
    this.transport.write(formatLine(words, text));
  }

  /** Without its tags, or the interpreter would hold it back as part of a batch. */
  interpret(message: IrcMessage): void {
    this.interpreter.dispatch({ ...message, tags: {} });
  }
}

/** The server's time for a message, if it gave one. */
export function timeOf({ tags }: IrcMessage): number | undefined {
  return (tags.time && Date.parse(tags.time)) || undefined;
}

export function senderOf({ nick, prefix }: IrcMessage): string {
  return nick || prefix;
}

export function lastParam({ params }: IrcMessage): string {
  return params.at(-1) ?? '';
}

/** Adds a reason in brackets, if there is one. */
export function withReason(text: string, reason: string | undefined): string {
  return reason ? `${text} (${reason}\x0f)` : text;
}
