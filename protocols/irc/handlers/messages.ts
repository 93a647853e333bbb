import type { IrcMessage } from 'irc-framework/src/irclineparser.js';
import type { MessageKind, Reporter } from 'mudlark/plugin-sdk';
import { senderOf, timeOf, type Client } from '../client.js';
import { concealMessage, concealReply } from '../conceal.js';
import { parseCtcp } from '../wire/ctcp.js';
import { readFormatting } from '../wire/formatting.js';
import type { Ctcps } from './ctcps.js';
import type { Deliveries } from './deliveries.js';
import type { History } from './history.js';
import type { Typing } from './typing.js';

interface Helpers {
  readonly ctcps: Ctcps;
  readonly deliveries: Deliveries;
  readonly history: History;
  readonly typing: Typing;
}

/** Puts each PRIVMSG and NOTICE in its conversation. A busy channel spends its time here. */
export class Messages {
  constructor(
    private readonly client: Client,
    private readonly helpers: Helpers,
  ) {}

  receive(message: IrcMessage): 'pass' | void {
    const { client } = this;
    const { ctcps, deliveries, history, typing } = this.helpers;
    const [addressee, body] = message.params;
    if (addressee === undefined || body === undefined) return 'pass';

    const { target, audience } = this.readAddressee(addressee);
    const isChannel = client.network.isChannelName(target);
    const isOwn = client.isRegistered && client.isSelf(message.nick);
    const from = senderOf(message);
    const peer = isChannel || isOwn ? target : from;
    const isReplayed = history.isReplay(message);
    if (!history.admit(peer, message, isReplayed)) return;
    if (isOwn && !isReplayed && deliveries.confirm(addressee, body)) return;

    const ctcp = parseCtcp(body);
    if (ctcp && ctcp.verb !== 'ACTION') {
      if (!isReplayed && (!isOwn || client.isSelf(target))) ctcps.receive(message, ctcp);
      return;
    }

    let kind: MessageKind = message.command === 'NOTICE' ? 'notice' : 'text';
    if (ctcp) kind = 'action';
    let text = ctcp?.text ?? body;
    if (!isChannel) text = isOwn ? (concealMessage(text, peer) ?? text) : concealReply(text, peer);

    const reporter = isChannel ? this.roomFor(target, from) : this.directFor(peer, message);
    typing.stopped(peer, from);
    reporter?.message(readFormatting(audience + text), {
      kind,
      from: from || undefined,
      time: timeOf(message),
      ref: message.tags.msgid,
      tags: tagsFor(isOwn, isReplayed),
    });
  }

  /** `@#room` is for the room's operators alone. */
  private readAddressee(addressee: string): { target: string; audience: string } {
    const { network } = this.client;
    const group = addressee.startsWith('#') ? null : network.extractTargetGroup(addressee);
    if (!group || !network.isChannelName(group.target)) return { target: addressee, audience: '' };
    return { target: group.target, audience: `[to ${group.target_group}] ` };
  }

  private roomFor(name: string, speaker: string): Reporter | undefined {
    const { client } = this;
    const channel = client.channel(name);
    if (channel) {
      channel.lastSpoke.set(client.key(speaker), client.link.hub.timers.now());
      return channel.reporter;
    }
    // What was under way when the user left must not open the room again.
    return client.leaving.has(client.key(name)) ? undefined : client.link.room(name);
  }

  /** Notices, which are mostly from machines, open no conversation. */
  private directFor(peer: string, { command, nick }: IrcMessage): Reporter {
    const { client } = this;
    if (!nick || !client.isRegistered) return client.link.main;
    if (command === 'NOTICE') return client.openReporter(peer) ?? client.link.main;
    return client.link.direct(peer);
  }
}

function tagsFor(isOwn: boolean, isReplayed: boolean): string[] | undefined {
  if (isReplayed) return isOwn ? ['own', 'replayed'] : ['replayed'];
  return isOwn ? ['own'] : undefined;
}
