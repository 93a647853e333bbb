import { type Conversation, UserError } from '../../plugin-sdk/index.js';
import { HubConversation, type Route } from '../conversations/conversation.js';
import { printableName } from '../conversations/printable.js';
import type { HubAccount } from './account.js';
import { NameMap } from './name-map.js';

export type ChatKind = 'direct' | 'room';

/** One account's own conversation, its chats, and the rooms that it should be in. */
export class AccountConversations {
  readonly main: HubConversation;
  private readonly chats: Record<ChatKind, NameMap<HubConversation>>;
  private readonly chatRoute: Route;
  /** Kept for rejoining, and never saved. */
  private readonly roomPasswords = new WeakMap<Conversation, string>();
  /** A chat keeps its id when it is renamed, so a new one with the former name needs another. */
  private readonly renamedIds = new Set<string>();

  constructor(
    private readonly account: HubAccount,
    style: 'stream' | 'chat',
  ) {
    const { conversations, worldList } = account.services;
    const route: Route = {
      account,
      send: (conversation, line, options) => account.outbox.send(conversation, line, options),
      aliasOf: (conversation) => worldList.nodeOf(conversation)?.alias,
    };
    const kind = style === 'stream' ? 'stream' : 'panel';
    this.main = new HubConversation(conversations, account.id, kind, account.name, route);
    this.chatRoute = { ...route, close: (conversation) => this.close(conversation) };
    this.chats = { direct: new NameMap(account), room: new NameMap(account) };
  }

  get chatCount(): number {
    return this.chats.direct.size + this.chats.room.size;
  }

  all(): HubConversation[] {
    return [this.main, ...this.chats.room.values(), ...this.chats.direct.values()];
  }

  find(kind: ChatKind, name: string): HubConversation | undefined {
    return this.chats[kind].get(printableName(name));
  }

  open(kind: ChatKind, spelling: string): HubConversation {
    const name = printableName(spelling);
    const existing = this.find(kind, name);
    if (existing) return existing;
    const { conversations } = this.account.services;
    const id = this.freeId(`${this.account.id}/${kind}/${this.account.normalize(name)}`);
    const conversation = new HubConversation(conversations, id, kind, name, this.chatRoute);
    this.chats[kind].add(conversation);
    conversations.add(conversation);
    return conversation;
  }

  rename(formerName: string, name: string): void {
    const chat = this.find('direct', formerName);
    if (!chat || (this.find('direct', name) ?? chat) !== chat) return;
    this.chats.direct.delete(chat);
    chat.name = printableName(name);
    chat.typing = [];
    this.chats.direct.add(chat);
    this.renamedIds.add(chat.id);
    chat.announce('conversation-changed');
  }

  join(name: string, password: string | undefined): HubConversation {
    const { session, services, protocolInfo } = this.account;
    if (session && !session.rooms) throw new UserError(`${this.account.name} has no rooms.`);
    const room = this.open('room', protocolInfo?.roomName?.(name, this.account) ?? name);
    services.worldList.add(this.account, 'room', room.name);
    if (password !== undefined) this.roomPasswords.set(room, password);
    if (!room.joined) this.askToJoin(room);
    return room;
  }

  rejoinRooms(): void {
    if (!this.account.session?.rooms) return;
    for (const node of this.account.services.worldList.nodes(this.account)) {
      const isWanted = node.settings.autoJoin !== false || node.conversation !== undefined;
      if (node.kind !== 'room' || !isWanted) continue;
      const room = this.open('room', node.name);
      if (!room.joined) this.askToJoin(room);
    }
  }

  private freeId(id: string): string {
    return this.renamedIds.has(id) ? this.freeId(`${id}/again`) : id;
  }

  private askToJoin(room: HubConversation): void {
    const password = this.roomPasswords.get(room);
    const { connection } = this.account.connector;
    room.isJoining = connection?.session !== undefined;
    connection?.tell((session) => session.rooms?.join(room.name, password), room);
  }

  private close(conversation: HubConversation): void {
    const { conversations, worldList } = this.account.services;
    const node = worldList.nodeOf(conversation);
    if (node?.kind === 'room') worldList.remove(node);
    if (conversation.joined || conversation.isJoining) {
      this.account.connector.connection?.tell((session) => session.rooms?.part(conversation.name));
    }
    conversation.resetConnectionState();
    this.chats[conversation.kind as ChatKind].delete(conversation);
    this.renamedIds.delete(conversation.id);
    conversations.remove(conversation);
  }
}
