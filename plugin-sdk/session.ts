import type { Status } from './accounts.js';
import type { Conversation, Size } from './conversations.js';
import type { Outcome } from './lifetime.js';

/** One line to send. Its text holds no line break. */
export interface Outgoing {
  readonly conversation: Conversation;
  readonly text: string;
  readonly kind: 'text' | 'action' | 'notice';
  /** The id of the local copy, for `conversation.amend`. The hub has shown that already. */
  readonly messageId: number | undefined;
  /** The user typed it, as opposed to a trigger, timer or plugin. */
  readonly typed: boolean;
}

/** A live connection. Only `send` is needed; commands such as `/join` use the rest where it exists. */
export interface Session {
  /** Throwing or rejecting marks the message as failed. `/quit` waits for a promise that it gives. */
  send(message: Outgoing): Outcome;
  /** The user has typed a line, and its local copy is about to be shown: the time to end a prompt. */
  beforeTypedLine?(): void;
  /** For a protocol that queues lines: resolves once they have left. `/quit` waits for it. */
  flush?(): Outcome;
  /** Says goodbye, within two seconds. The hub closes the link's wires afterwards. */
  close?(reason?: string): Outcome;
  /** The world's pane has a new size. */
  resize?(size: Size): void;
  /** Sends out-of-band data. Returns false if the server has not agreed to the channel. */
  sendData?(channel: string, name: string, value: unknown): boolean;
  setStatus?(status: Status): Outcome;
  setTyping?(conversation: Conversation, typing: boolean): void;
  /** What is known about a person, as labels and values. */
  whois?(name: string): Promise<Readonly<Record<string, string>>>;
  readonly rooms?: Rooms;
  readonly roster?: Roster;
}

export interface RoomListing {
  readonly name: string;
  readonly members?: number;
  readonly topic?: string;
}

export interface Rooms {
  /** Asks to join. Report success through `link.room(name).joined()`. */
  join(room: string, password?: string): Outcome;
  part(room: string, reason?: string): Outcome;
  setTopic?(room: string, topic: string): Outcome;
  invite?(room: string, person: string): Outcome;
  list?(filter?: string): Promise<readonly RoomListing[]>;
}

/** Asks the network to follow a person. Report the result through `link.buddy`. */
export interface Roster {
  add(name: string): Outcome;
  remove(name: string): Outcome;
}
