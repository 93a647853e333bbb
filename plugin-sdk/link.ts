import type { Account, Status } from './accounts.js';
import type { Conversation, Member, MessageDetails } from './conversations.js';
import type { Fields, ValuesOf } from './fields.js';
import type { Hub } from './hub.js';
import type { DialOptions, Wire } from './net.js';
import type { TextLike } from './text/styled-text.js';

/** How a protocol tells the hub what happens in one conversation. */
export interface Reporter {
  /** Reading this opens the conversation. */
  readonly conversation: Conversation;
  /** A received message, of kind `text` unless told otherwise. It ends any preview. */
  message(text: TextLike, details?: MessageDetails): void;
  /** Shows a line that has not ended yet, in place of the prompt. `undefined` takes it away. */
  preview(text: TextLike | undefined): void;
  hideInput(hidden: boolean): void;
  typing(name: string, typing: boolean): void;
}

/** These change state and raise signals. They show nothing: report an `event` message for that. */
export interface RoomReporter extends Reporter {
  joined(): void;
  /** The user is out of the room. Its conversation stays open. */
  left(): void;
  topic(topic: TextLike | undefined): void;
  /** Replaces the list of members. */
  members(members: Iterable<Member>): void;
  /** Adds a member, or changes the one of that name, or renames the one that was `formerName`. */
  member(member: Member, formerName?: string): void;
  memberLeft(name: string): void;
}

/** A protocol's end of one connection. Once the connection has ended, reports are ignored. */
export interface Link<Options extends Fields = Fields, P extends Fields = Fields> {
  readonly account: Account;
  /** The account's options. Masked ones are empty here: use `secret`. */
  readonly options: ValuesOf<Options>;
  /** Aborts when the connection ends, or is given up. */
  readonly signal: AbortSignal;
  /** The plugin's hub, except that what is made through it ends with the connection. */
  readonly hub: Hub<P>;
  /** The world's own conversation. */
  readonly main: Reporter;

  /**
   * The value of a masked option, from the keyring, vault or password command. With `ask`, the
   * user is asked for one that is missing, and cancelling ends the connection.
   */
  secret(option: keyof Options & string, how?: { ask?: boolean }): Promise<string | undefined>;
  /** Opens the connection's wire. When the server closes it, the connection ends. */
  dial(options: DialOptions): Promise<Wire>;
  direct(name: string): Reporter;
  room(name: string): RoomReporter;
  /** Somebody has taken another name. An open chat with them follows, unless both names have one. */
  renamed(formerName: string, name: string): void;
  /** Adds a buddy to the world list, or updates it. */
  buddy(name: string, details?: { status?: Status; alias?: string; group?: string }): void;
  buddyRemoved(name: string): void;
  /** Asks the user whether to join a room. */
  invited(room: string, details: { from: string; reason?: string; password?: string }): void;
  /** Out-of-band data, for `hub.data` handlers. */
  data(channel: string, name: string, value: unknown): void;
  /** Sets the user's name on the network, by which mentions are found. */
  setSelf(name: string): void;
  /** Changes how names are compared, where the server decides that. It is remembered. */
  setNaming(naming: string): void;
  /** Ends the connection. A `ConnectionError` says whether to retry; any other error is retried. */
  end(error?: Error): void;
}
