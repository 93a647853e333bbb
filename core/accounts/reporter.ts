import {
  escapeRegex,
  type Member,
  type MessageDetails,
  type RoomReporter,
  type TextLike,
} from '../../plugin-sdk/index.js';
import type { HubConversation } from '../conversations/conversation.js';
import { printableName, printableText } from '../conversations/printable.js';
import type { ChatKind } from './account-conversations.js';
import type { Connection } from './connection.js';

/** Past this, what the network says to new chats is shown in the world's own conversation. */
const MOST_CHATS = 2000;

/** Finds the user's name in what others say. */
export class Mentions {
  private pattern: RegExp | undefined;

  listenFor(name: string): void {
    const word = '[\\p{L}\\p{N}_]';
    this.pattern = new RegExp(`(?<!${word})${escapeRegex(name)}(?!${word})`, 'iu');
  }

  mark(text: TextLike, details: MessageDetails | undefined): MessageDetails | undefined {
    if (!details?.from || details.kind === 'event' || details.tags?.includes('own')) return details;
    if (!this.pattern?.test(typeof text === 'string' ? text : text.text)) return details;
    return { ...details, tags: [...new Set([...(details.tags ?? []), 'mention'])] };
  }
}

/**
 * Applies a protocol's reports to one conversation: a chat, or else the world's own. Only a
 * message or a join opens a chat, so that late news does not reopen one that the user closed.
 */
export class ChatReporter implements RoomReporter {
  constructor(
    private readonly connection: Connection,
    private readonly mentions: Mentions,
    private readonly chat?: { readonly kind: ChatKind; readonly name: string },
  ) {}

  get conversation(): HubConversation {
    const { conversations } = this.connection.account;
    const hasRoom = conversations.chatCount < MOST_CHATS && !this.connection.owner.ended;
    const opened =
      this.existing ?? (hasRoom && this.chat && conversations.open(this.chat.kind, this.chat.name));
    return opened || conversations.main;
  }

  message(text: TextLike, details?: MessageDetails): void {
    if (this.connection.owner.ended) return;
    const { existing } = this;
    const conversation = existing ?? this.conversation;
    conversation.endPreview();
    if (details?.from && conversation.typing.length > 0) this.typing(details.from, false);
    conversation.receive(text, this.mentions.mark(text, details));
    // A chat that was opened only for a message that a filter then dropped.
    const isUnused = !existing && conversation.kind === 'direct' && conversation.messages.end === 0;
    if (isUnused) conversation.close();
  }

  preview(text: TextLike | undefined): void {
    this.existing?.preview(text);
  }

  hideInput(hidden: boolean): void {
    const conversation = this.existing;
    if (!conversation || conversation.inputHidden === hidden) return;
    conversation.inputHidden = hidden;
    conversation.announce('conversation-changed');
  }

  typing(spelling: string, isTyping: boolean): void {
    const conversation = this.existing;
    const name = printableName(spelling);
    if (!conversation || conversation.typing.includes(name) === isTyping) return;
    const others = conversation.typing.filter((other) => other !== name);
    conversation.typing = isTyping ? [...others, name] : others;
    conversation.announce('typing-changed');
  }

  joined(): void {
    const { account } = this.connection;
    const room = this.conversation;
    if (this.connection.owner.ended || room.kind !== 'room' || room.joined) return;
    room.joined = true;
    account.services.worldList.add(account, 'room', room.name);
    room.announce('room-joined');
  }

  left(): void {
    this.existing?.resetConnectionState();
  }

  topic(topic: TextLike | undefined): void {
    const room = this.existing;
    if (!room) return;
    room.topic = topic ? printableText(topic) : undefined;
    room.announce('topic-changed');
  }

  members(members: Iterable<Member>): void {
    const room = this.existing;
    if (!room) return;
    room.members.clear();
    for (const member of members) room.members.set(this.keyOf(member.name), safeMember(member));
    room.announce('conversation-changed');
  }

  member(reported: Member, formerName = reported.name): void {
    const room = this.existing;
    if (!room) return;
    const former = room.members.get(this.keyOf(formerName));
    const member = safeMember({ ...former, ...reported });
    room.members.delete(this.keyOf(formerName));
    room.members.set(this.keyOf(reported.name), member);
    const { signals } = this.connection.account.services;
    signals.emit(former ? 'member-changed' : 'member-joined', { conversation: room, member });
  }

  memberLeft(name: string): void {
    const room = this.existing;
    const member = room?.members.get(this.keyOf(name));
    if (!room || !member) return;
    room.members.delete(this.keyOf(name));
    this.typing(name, false);
    this.connection.account.services.signals.emit('member-left', { conversation: room, member });
  }

  private get existing(): HubConversation | undefined {
    if (this.connection.owner.ended) return undefined;
    const { conversations } = this.connection.account;
    return this.chat ? conversations.find(this.chat.kind, this.chat.name) : conversations.main;
  }

  private keyOf(name: string): string {
    return this.connection.account.normalize(name);
  }
}

function safeMember(member: Member): Member {
  const name = printableName(member.name);
  const badge = member.badge && printableName(member.badge);
  return name === member.name && badge === member.badge ? member : { ...member, name, badge };
}
