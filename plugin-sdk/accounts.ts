import type { Conversation } from './conversations.js';
import type { ConnectionError } from './errors.js';
import type { FieldValue } from './fields.js';
import type { Session } from './session.js';

export type Presence = 'available' | 'away' | 'busy' | 'offline';

export interface Status {
  readonly presence: Presence;
  readonly message?: string;
}

/** `waiting` is the pause before another try. */
export type ConnectionState = 'disconnected' | 'connecting' | 'connected' | 'waiting';

export interface AccountSettings {
  readonly name: string;
  /** A disabled account does not connect. */
  readonly enabled: boolean;
  /** Connects when the hub starts. */
  readonly autoConnect: boolean;
  /** What the protocol declares. Masked options go to the secret store and are not read back here. */
  readonly options: Readonly<Record<string, FieldValue>>;
}

/** One identity on one protocol. The user knows it as a world. */
export interface Account extends AccountSettings {
  /** The same from run to run, whatever it is renamed to. */
  readonly id: string;
  /** The id of its protocol plugin. */
  readonly protocol: string;
  readonly state: ConnectionState;
  /** Why the last connection failed. */
  readonly error: ConnectionError | undefined;
  /** What the user shows to others. */
  readonly status: Status;
  /** The user's name on the network, once the protocol knows it. */
  readonly self: string | undefined;
  /** A MUD's stream, or a chat network's notices. */
  readonly conversation: Conversation;
  /** What the protocol can do, while connected. */
  readonly session: Session | undefined;

  /** Starts to connect, unless it is connected or connecting. */
  connect(): void;
  /** Closes the connection, and does not try again. */
  disconnect(reason?: string): Promise<void>;
  /** The session, waiting for a connection that is under way. Rejects if there is none. */
  ready(): Promise<Session>;
  /** Checks and saves a change. Options that it does not name stay as they are. */
  update(change: Partial<AccountSettings>): void;
  setStatus(status: Status): void;
  /** The conversation with a person, opened if need be. */
  direct(name: string): Conversation;
  /** Joins a room, now and after each reconnect, until its conversation is closed. */
  join(room: string, password?: string): Conversation;
  /** The key under which the protocol takes two spellings of a name to be the same. */
  normalize(name: string): string;
}

export interface NewAccount extends Partial<AccountSettings> {
  readonly protocol: string;
  /** Kept only while the plugin that adds it is loaded, and never saved. */
  readonly temporary?: boolean;
}

export interface Accounts {
  list(): Account[];
  /** Finds one by id, or by name in any case. */
  find(name: string): Account | undefined;
  /** Without a name, it is named after its host. */
  add(account: NewAccount): Account;
  /** Disconnects it and forgets it, with its rules, prefs and secrets. */
  remove(account: Account): Promise<void>;
  /**
   * Connects to a world by name or URL, adding the account if it is new. Gives the conversation
   * to show: the room that the URL names, or else the world's own.
   */
  open(target: string): Conversation;
}
