import { type Element, xml } from '@xmpp/client';
import {
  type Conversation,
  type Outgoing,
  type Session,
  type Status,
  UserError,
} from 'mudlark/plugin-sdk';
import { bareOf, domainOf, isAddress, requireAddress, resourceOf } from './address.js';
import { Bookmarks } from './bookmarks.js';
import { Contacts } from './contacts.js';
import { type Context, inBackground } from './context.js';
import { DirectChats } from './direct-chats.js';
import { Discovery } from './discovery.js';
import { keepAlive } from './keep-alive.js';
import { NS } from './namespaces.js';
import type { Draft } from './outbox.js';
import { presenceStanza } from './presence.js';
import { readInvitation } from './rooms/invitations.js';
import { RoomList } from './rooms/room-list.js';

/** Hands each stanza, and each wish of the user, to the family that it belongs to. */
export class XmppSession implements Session {
  readonly discovery: Discovery;
  readonly roster: Contacts;
  readonly rooms: RoomList;
  readonly bookmarks: Bookmarks;
  private readonly chats: DirectChats;

  constructor(private readonly context: Context) {
    this.discovery = new Discovery(context);
    this.roster = new Contacts(context);
    this.rooms = new RoomList(context, this.discovery);
    this.bookmarks = new Bookmarks(context);
    this.chats = new DirectChats(context, this.roster);
    context.stream.client.on('stanza', (stanza) => this.receive(stanza));
  }

  async start({ resumed }: { resumed: boolean }): Promise<void> {
    const { context } = this;
    if (resumed) context.link.main.message('Resumed the session.', { kind: 'info' });
    else context.memory.presences.clear();
    this.rooms.carryOver(resumed);

    const [features] = await Promise.all([
      this.discovery.features(context.self),
      this.discovery.findRoomServices(),
      this.roster.load(),
      this.chats.enableCarbons(),
    ]);
    // Presence goes first: a server may keep offline messages from a client that reads the archive.
    this.setStatus(context.link.account.status);
    const catchingUp = this.chats.archive.catchUp(features.includes(NS.archive));
    inBackground(context, 'Could not catch up from the archive', catchingUp);
    await this.bookmarks.load(features);
    keepAlive(context);
  }

  send({ conversation, messageId, kind, text }: Outgoing): Promise<void> {
    return this.post({ conversation, messageId, kind, text });
  }

  async correct(conversation: Conversation, text: string): Promise<void> {
    const last = this.context.outbox.lastIn(conversation);
    if (!last) throw new UserError('You have sent nothing here to correct.');
    await this.post({ ...last, text, replaces: last.replaces ?? last.id });
    if (last.messageId !== undefined) {
      conversation.amend(last.messageId, { text, addTags: ['edited'] });
    }
  }

  setStatus(status: Status): void {
    this.context.stream.send(presenceStanza(status));
    this.rooms.showStatus(status);
  }

  setTyping({ kind, name, joined }: Conversation, typing: boolean): void {
    if (kind === 'room' ? !joined : kind !== 'direct' || !isAddress(name)) return;
    const state = xml(typing ? 'composing' : 'active', { xmlns: NS.chatStates });
    this.context.stream.send(
      xml('message', { to: name, type: kind === 'room' ? 'groupchat' : 'chat' }, state),
    );
  }

  async whois(name: string): Promise<Record<string, string>> {
    const occupant = this.rooms.describe(name);
    if (occupant) return occupant;
    const address = bareOf(requireAddress(name, `name@${domainOf(this.context.self)}`));
    return { Address: address, ...this.roster.describe(address) };
  }

  async close(reason?: string): Promise<void> {
    const { stream } = this.context;
    stream.send(xml('presence', { type: 'unavailable' }, reason && xml('status', {}, reason)));
    await stream.close();
  }

  private async post(draft: Draft): Promise<void> {
    const { kind } = draft.conversation;
    if (kind === 'room') await this.rooms.send(draft);
    else if (kind === 'direct') this.chats.send(draft);
    else throw new UserError('Nobody hears you here. Use /join for a room, or /msg for a person.');
  }

  private receive(stanza: Element): void {
    if (stanza.is('iq')) this.context.queries.receive(stanza);
    else if (stanza.is('message')) this.receiveMessage(stanza);
    else this.receivePresence(stanza);
  }

  private receivePresence(stanza: Element): void {
    const room = this.rooms.find(stanza.attrs.from ?? '');
    if (room) room.receivePresence(stanza);
    else this.roster.receivePresence(stanza);
  }

  private receiveMessage(stanza: Element): void {
    const { self, link } = this.context;
    const { from = self, type } = stanza.attrs;
    const room = this.rooms.find(from);
    const fromRoomItself = room !== undefined && resourceOf(from) === '';
    const result = stanza.getChild('result', NS.archive);
    const event = stanza.getChild('event', NS.pubsubEvent);
    const invitation = readInvitation(stanza);

    if (type === 'error') {
      if (fromRoomItself) room.receiveMessage(stanza);
      else this.chats.receiveError(stanza);
    } else if (result) {
      if (from === self) this.chats.archive.receiveResult(result);
      else if (fromRoomItself) room.archive.receiveResult(result);
    } else if (type === 'groupchat') {
      room?.receiveMessage(stanza);
    } else if (event) {
      if (from === self) this.bookmarks.receiveEvent(event);
    } else if (invitation) {
      if (!this.rooms.find(invitation.room)) link.invited(invitation.room, invitation);
    } else if (fromRoomItself) {
      room.receiveMessage(stanza);
    } else {
      this.chats.receive(stanza);
    }
  }
}
