import { randomUUID } from 'node:crypto';
import { type Child, xml } from '@xmpp/client';
import { type RoomListing, type Rooms, type Status, UserError } from 'mudlark/plugin-sdk';
import { bareOf, domainOf, requireAddress, resourceOf } from '../address.js';
import type { Context } from '../context.js';
import type { Discovery } from '../discovery.js';
import { NS } from '../namespaces.js';
import type { Draft } from '../outbox.js';
import { presenceStanza } from '../presence.js';
import { Room, type RoomState } from './room.js';

/** The rooms of one connection, and what the user can ask of them. */
export class RoomList implements Rooms {
  private readonly rooms = new Map<string, Room>();

  constructor(
    private readonly context: Context,
    private readonly discovery: Discovery,
  ) {
    // A resumed stream brings their stanzas at once, before the hub asks for any room.
    const { hub, account } = context.link;
    const open = new Set(hub.conversations.list(account).map(({ name }) => bareOf(name)));
    for (const state of context.memory.rooms.values()) {
      if (state.joined && open.has(state.address)) this.open(state);
    }
    // The hub itself leaves only rooms that the user is in already.
    hub.signals.on('conversation-closed', ({ conversation }) => {
      if (conversation.account === account && conversation.kind === 'room') {
        this.part(conversation.name);
      }
    });
  }

  find(address: string): Room | undefined {
    return this.rooms.get(bareOf(address));
  }

  /** Settles which of the last connection's rooms the user is still in. */
  carryOver(resumed: boolean): void {
    if (!resumed) this.rooms.clear();
    for (const state of this.context.memory.rooms.values()) {
      if (this.rooms.has(state.address)) continue;
      const to = `${state.address}/${state.nick}`;
      if (resumed && state.joined) {
        this.context.stream.send(xml('presence', { to, type: 'unavailable' }));
      }
      state.joined = false;
    }
  }

  /** A room that is given by name alone is on the user's own server. */
  addressOf(written: string): string {
    const [service] = this.discovery.roomServices;
    const isShort = service !== undefined && !written.includes('@');
    const address = isShort ? `${written.replace(/^#/, '')}@${service}` : written;
    return bareOf(requireAddress(address, `lobby@${service ?? 'rooms.example.org'}`));
  }

  async join(name: string, password?: string): Promise<void> {
    requireAddress(name, 'lobby@rooms.example.org');
    const room = this.find(name) ?? this.open(this.stateOf(bareOf(name), password));
    await room.enter().catch((error: unknown) => {
      if (!room.wasLeft && !this.context.link.signal.aborted) throw error;
    });
  }

  part(name: string, reason?: string): void {
    this.find(name)?.leave(reason);
  }

  /** Waits for a join that is under way. */
  async entered(name: string): Promise<RoomState> {
    const room = this.find(name);
    if (!room) throw new UserError(`You are not in ${name}. Use /join to enter it.`);
    await room.enter();
    return room.state;
  }

  async send(draft: Draft): Promise<void> {
    const { stream, outbox } = this.context;
    const { address } = await this.entered(draft.conversation.name);
    stream.send(outbox.compose(draft, { to: address, type: 'groupchat' }));
  }

  async setTopic(name: string, topic: string): Promise<void> {
    await this.post(name, 'groupchat', xml('subject', {}, topic));
  }

  /** It goes through the room, which can then admit the guest and pass on its password. */
  async invite(name: string, person: string): Promise<void> {
    const to = requireAddress(person, `name@${domainOf(this.context.self)}`);
    await this.post(name, undefined, xml('x', { xmlns: NS.mucUser }, xml('invite', { to })));
  }

  list(filter?: string): Promise<RoomListing[]> {
    return this.discovery.rooms(filter);
  }

  async changeNick(name: string, nick: string): Promise<void> {
    const { address } = await this.entered(name);
    this.context.stream.send(
      presenceStanza(this.context.link.account.status, `${address}/${nick}`),
    );
  }

  async kick(name: string, nick: string, reason?: string): Promise<void> {
    const { address } = await this.entered(name);
    const item = xml('item', { nick, role: 'none' }, reason && xml('reason', {}, reason));
    await this.context.queries.set(xml('query', { xmlns: NS.mucAdmin }, item), address);
  }

  /** The server passes a change of status on to contacts, but not to rooms. */
  showStatus(status: Status): void {
    for (const { state } of this.rooms.values()) {
      if (state.joined) {
        this.context.stream.send(presenceStanza(status, `${state.address}/${state.nick}`));
      }
    }
  }

  /** Finds somebody by nick, or by `room/nick`. */
  describe(name: string): Record<string, string> | undefined {
    for (const { state } of this.rooms.values()) {
      const occupant = state.occupants.get(
        bareOf(name) === state.address ? resourceOf(name) : name,
      );
      if (!occupant) continue;
      return {
        'In room': `${state.address}/${occupant.name}`,
        Address: occupant.address ?? 'hidden by the room',
        Role: occupant.role,
        Affiliation: occupant.affiliation,
      };
    }
    return undefined;
  }

  private async post(name: string, type: string | undefined, payload: Child): Promise<void> {
    const { address } = await this.entered(name);
    this.context.stream.send(xml('message', { to: address, type, id: randomUUID() }, payload));
  }

  private stateOf(address: string, password: string | undefined): RoomState {
    const { memory, nick } = this.context;
    const earlier = memory.rooms.get(address);
    const bookmark = memory.bookmarks.get(address);
    const state: RoomState = {
      address,
      nick: earlier?.nick ?? bookmark?.nick ?? nick,
      password: password ?? earlier?.password ?? bookmark?.password,
      joined: false,
      hasArchive: false,
      subject: undefined,
      occupants: new Map(),
    };
    memory.rooms.set(address, state);
    return state;
  }

  private open(state: RoomState): Room {
    const room = new Room(this.context, state, this.discovery, () =>
      this.rooms.delete(state.address),
    );
    this.rooms.set(state.address, room);
    return room;
  }
}
