// https://ircv3.net/specs/client-tags/typing
import type { IrcMessage } from 'irc-framework/src/irclineparser.js';
import type { Registration, Reporter } from 'mudlark/plugin-sdk';
import type { Client } from '../client.js';
import { formatLine } from '../wire/line.js';

const LEAST_GAP = 3000;
const ACTIVE_TIME = 6000;
/** A frontend that never says that typing has stopped must not keep it going for ever. */
const LONGEST_TYPING = 30_000;

interface OwnTyping {
  /** What the next notice says. After `done`, or nothing, they stop. */
  state: 'active' | 'done' | undefined;
  since: number;
}

/** Who is typing, in both directions. */
export class Typing {
  private readonly others = new Map<string, { reporter: Reporter; expiry: Registration }>();
  private readonly own = new Map<string, OwnTyping>();

  constructor(private readonly client: Client) {
    client.on('TAGMSG', (message) => this.receive(message));
  }

  stopped(peer: string, nick: string): void {
    if (this.others.size === 0) return;
    const key = this.client.key(`${peer} ${nick}`);
    const typist = this.others.get(key);
    this.others.delete(key);
    typist?.expiry.dispose();
    typist?.reporter.typing(nick, false);
  }

  setOwn(target: string, isTyping: boolean): void {
    const { hub, account } = this.client.link;
    const under = this.own.get(target);
    if (under) {
      if (isTyping || under.state) under.state = isTyping ? 'active' : 'done';
      under.since = hub.timers.now();
      return;
    }
    if (!isTyping || !hub.prefs.get('sendTyping', account) || !this.canTell(target)) return;
    const typing: OwnTyping = { state: 'active', since: hub.timers.now() };
    this.own.set(target, typing);
    this.keepTelling(target, typing);
  }

  /** A message says by itself that the typing is over. */
  forgetOwn(target: string): void {
    const under = this.own.get(target);
    if (under) under.state = undefined;
  }

  private canTell(target: string): boolean {
    const { network } = this.client;
    if (!network.supportsTag('typing') || /^:|[\0- ,]/.test(target)) return false;
    return !network.isChannelName(target) || this.client.channel(target) !== undefined;
  }

  private keepTelling(target: string, typing: OwnTyping): void {
    const { timers } = this.client.link.hub;
    if (!typing.state || timers.now() - typing.since > LONGEST_TYPING) {
      this.own.delete(target);
      return;
    }
    this.client.queue.addIfIdle(`@+typing=${typing.state} ${formatLine(['TAGMSG', target])}`);
    if (typing.state === 'done') typing.state = undefined;
    timers.after(LEAST_GAP, () => this.keepTelling(target, typing));
  }

  private receive({ nick, tags, params: [target = ''] }: IrcMessage): void {
    const { client } = this;
    const state = tags['+typing'];
    if (!state || client.isSelf(nick)) return;
    const peer = client.network.isChannelName(target) ? target : nick;
    const reporter = state === 'active' ? client.openReporter(peer) : undefined;
    if (!reporter) return this.stopped(peer, nick);

    const key = client.key(`${peer} ${nick}`);
    this.others.get(key)?.expiry.dispose();
    const expiry = client.link.hub.timers.after(ACTIVE_TIME, () => this.stopped(peer, nick));
    this.others.set(key, { reporter, expiry });
    reporter.typing(nick, true);
  }
}
