import {
  UserError,
  type Conversation,
  type Outcome,
  type Outgoing,
  type Rooms,
  type Roster,
  type Session,
  type Status,
} from 'mudlark/plugin-sdk';
import type { Client } from './client.js';
import type { Buddies } from './handlers/buddies.js';
import type { Ctcps } from './handlers/ctcps.js';
import type { Deliveries } from './handlers/deliveries.js';
import type { RoomList } from './handlers/room-list.js';
import type { Typing } from './handlers/typing.js';
import type { WhoisLookups } from './handlers/whois.js';
import { Moderation } from './moderation.js';
import { roomsOf } from './rooms.js';

export interface SessionParts {
  readonly buddies: Buddies;
  readonly ctcps: Ctcps;
  readonly deliveries: Deliveries;
  readonly roomList: RoomList;
  readonly typing: Typing;
  readonly whois: WhoisLookups;
}

/** What the hub, and this plugin's commands, can ask of a connection. */
export class IrcSession implements Session {
  readonly rooms: Rooms;
  readonly roster: Roster;
  readonly moderation: Moderation;
  readonly ctcps: Ctcps;

  constructor(
    readonly client: Client,
    private readonly parts: SessionParts,
  ) {
    this.rooms = roomsOf(client, parts.roomList);
    this.roster = parts.buddies;
    this.moderation = new Moderation(client);
    this.ctcps = parts.ctcps;
  }

  send(message: Outgoing): void {
    const { conversation } = message;
    if (conversation === this.client.link.account.conversation) {
      throw new UserError('Nobody reads this here. Use /join #ROOM, /msg WHO TEXT or /quote LINE.');
    }
    this.parts.typing.forgetOwn(conversation.name);
    this.parts.deliveries.send(message);
  }

  flush(): Outcome {
    return this.client.queue.emptied();
  }

  /** Waits for the server to close, since closing first can cost the last lines and the reason. */
  close(reason?: string): Promise<void> {
    this.client.isQuitting = true;
    this.client.queue.abandon();
    this.client.sendNow(['QUIT'], reason?.replace(/[\0\r\n]/g, ' ').slice(0, 150) || 'Leaving');
    return this.client.transport.closed;
  }

  setStatus({ presence, message }: Status): void {
    const absence = presence === 'busy' ? 'Busy' : 'Away';
    this.client.send(['AWAY'], presence === 'available' ? undefined : message || absence);
  }

  setTyping(conversation: Conversation, typing: boolean): void {
    this.parts.typing.setOwn(conversation.name, typing);
  }

  whois(nick: string): Promise<Record<string, string>> {
    return this.parts.whois.lookUp(nick);
  }
}
