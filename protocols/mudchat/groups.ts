import { type RoomListing, type Rooms, UserError } from 'mudlark/plugin-sdk';
import type { ChatLink } from './options.js';
import type { Peer } from './peer.js';
import type { Peers } from './peers.js';
import { GROUP_NAME_BYTES } from './wire-format.js';

/** A peer opens a group just by writing to it. */
const MAX_GROUPS = 50;

interface Group {
  readonly name: string;
  readonly peers: Set<Peer>;
}

/** Groups, shown as rooms. Each client keeps its own idea of who is in one. */
export class Groups implements Rooms {
  private readonly groups = new Map<string, Group>();

  constructor(
    private readonly link: ChatLink,
    private readonly peers: Peers,
  ) {}

  join(name: string): void {
    if (Buffer.byteLength(name) > GROUP_NAME_BYTES) {
      throw new UserError(
        `A group's name holds at most ${GROUP_NAME_BYTES} bytes. Choose a shorter one.`,
      );
    }
    this.open(name);
  }

  part(name: string): void {
    this.groups.delete(name.toLowerCase());
    this.link.room(name).left();
  }

  invite(name: string, person: string): void {
    const peer = this.peers.require(person);
    this.join(name);
    this.admit(name, peer);
  }

  async list(filter = ''): Promise<RoomListing[]> {
    return [...this.groups]
      .filter(([key]) => key.includes(filter.toLowerCase()))
      .map(([, { name, peers }]) => ({ name, members: peers.size }));
  }

  peersIn(name: string): Peer[] {
    return [...(this.groups.get(name.toLowerCase())?.peers ?? [])];
  }

  /** Whether a peer's message to this group can have a conversation of its own. */
  hasRoomFor(name: string): boolean {
    return this.groups.has(name.toLowerCase()) || this.groups.size < MAX_GROUPS;
  }

  admit(name: string, peer: Peer): void {
    const { peers } = this.open(name);
    if (peers.has(peer)) return;
    peers.add(peer);
    this.link.room(name).member({ name: peer.name });
  }

  renamed(peer: Peer, formerName: string): void {
    for (const { name, peers } of this.groups.values()) {
      if (peers.has(peer)) this.link.room(name).member({ name: peer.name }, formerName);
    }
  }

  remove(peer: Peer): void {
    for (const { name, peers } of this.groups.values()) {
      if (peers.delete(peer)) this.link.room(name).memberLeft(peer.name);
    }
  }

  private open(name: string): Group {
    const group = this.groups.get(name.toLowerCase()) ?? { name, peers: new Set<Peer>() };
    this.groups.set(name.toLowerCase(), group);
    this.link.room(name).joined();
    return group;
  }
}
