import type { Account } from './accounts.js';
import type { Origin } from './commands.js';
import type { Input } from './input.js';
import type { Outcome, Registration } from './lifetime.js';
import type { StyledText, TextLike } from './text/styled-text.js';

/**
 * From the network: `text`, `prompt`, `action` (/me), `notice` and `event` (a join, a new topic).
 * Local: `echo` (a command sent to a stream), `info`, `warning` and `error`.
 */
export type MessageKind =
  'text' | 'prompt' | 'action' | 'notice' | 'event' | 'echo' | 'info' | 'warning' | 'error';

/** Plain text with style spans. It holds no control characters but tabs and line feeds. */
export interface Message extends StyledText {
  /** Rises with each message of this run of the hub. */
  readonly id: number;
  /** Milliseconds since 1970. */
  readonly time: number;
  readonly kind: MessageKind;
  readonly from?: string;
  /**
   * The hub knows `own`, `mention`, `replayed` (from a server's archive), `provisional` (a line
   * that has not ended), `failed`, `delivered` and `edited`. Plugins may add others.
   */
  readonly tags: readonly string[];
  /** The protocol's own id for the message. */
  readonly ref?: string;
}

export type MessageDetails = Partial<Pick<Message, 'time' | 'kind' | 'from' | 'tags' | 'ref'>>;

/** The latest messages. Positions count from the first message ever, so they do not shift. */
export interface Scrollback {
  /** The position of the oldest message that is still held. */
  readonly start: number;
  /** The position that the next message will take. */
  readonly end: number;
  at(position: number): Message | undefined;
  /** The last `count` messages, or all of them, oldest first. */
  recent(count?: number): Message[];
}

export interface Member {
  readonly name: string;
  /** A sign of rank, such as `@`. */
  readonly badge?: string;
  /** Higher ranks are listed first. */
  readonly rank?: number;
  readonly away?: boolean;
}

export interface Size {
  readonly columns: number;
  readonly rows: number;
}

export interface SendOptions {
  readonly kind?: 'text' | 'action' | 'notice';
  /** `false` keeps a local copy out of the conversation. */
  readonly echo?: boolean;
  /** A password: no filter, signal, screen or log sees it. */
  readonly secret?: boolean;
}

/** A change to the user's input line. Frontends ignore those that they have no means for. */
export type InputEdit =
  /** Replaces the line, types at the cursor, or adds a line to the input history. */
  | { readonly action: 'set' | 'insert' | 'remember'; readonly text: string }
  /** Sets the characters that separate words. */
  | { readonly action: 'delimiters'; readonly text: string }
  /** Adds words for completion. */
  | { readonly action: 'learn'; readonly words: readonly string[] }
  /** Runs an editing function by its name. */
  | { readonly action: 'perform'; readonly name: string };

export type ConversationKind = 'stream' | 'direct' | 'room' | 'panel';

export interface Conversation {
  /** The same from run to run. */
  readonly id: string;
  readonly kind: ConversationKind;
  /** The world's, room's or person's name, as the protocol spells it. */
  readonly name: string;
  /** What to call it on screen: its alias if it has one. */
  readonly title: string;
  readonly account: Account | undefined;
  readonly isOpen: boolean;
  readonly messages: Scrollback;
  /** The unfinished line, or else the last prompt. */
  readonly prompt: Message | undefined;
  /** The server asks that typing be masked. */
  readonly inputHidden: boolean;
  readonly unread: number;
  /** How many of the unread messages name the user or are direct. */
  readonly mentions: number;
  /** Whether the user is in this room now. */
  readonly joined: boolean;
  readonly topic: StyledText | undefined;
  /** By normalised name. */
  readonly members: ReadonlyMap<string, Member>;
  /** The names of those who are typing. */
  readonly typing: readonly string[];
  /** The size of the pane that shows it, or last did. */
  readonly size: Size;
  /** Where a panel would like to be. */
  readonly placement: Placement | undefined;

  /**
   * Sends text exactly as it is, one message a line. While the world connects, the text waits.
   * If it cannot be sent, it stays in the conversation, tagged `failed`.
   */
  send(text: string, options?: SendOptions): void;
  /** Runs a line as if typed: through languages, commands and aliases. Never pass received text. */
  run(line: string | Input, origin?: Origin): Outcome;
  /** Shows text locally, as `info` unless told otherwise. Nothing is sent and no trigger fires. */
  write(text: TextLike, details?: MessageDetails): Message;
  /** Takes text as if the server had sent it: through filters and triggers. */
  receive(text: TextLike, details?: MessageDetails): void;
  /** Changes a recent message: a correction, a receipt or a failure. */
  amend(id: number, change: { text?: TextLike; addTags?: readonly string[] }): void;
  /** Tells the other side, where the protocol can, whether the user is typing. */
  setTyping(typing: boolean): void;
  editInput(edit: InputEdit): void;
  /** Brings it to the front in every frontend. */
  show(): void;
  clear(): void;
  /** Closing a room leaves it. The console and a world's own conversation stay open. */
  close(): void;
}

export interface Placement {
  readonly side: 'top' | 'bottom' | 'right';
  /** Rows, or columns at the right. */
  readonly size: number;
}

export interface PanelOptions {
  /** Unique among the plugin's panels for one account. */
  readonly name: string;
  readonly account?: Account;
  /** Shows it beside its world. Without this, it is a tab of its own. */
  readonly placement?: Placement;
  /** Takes lines that are typed into the panel. Without this, they go to its world. */
  onInput?(text: string): Outcome;
}

export interface Panel extends Conversation, Registration {
  /** Replaces all that it shows, as for a map. The lines are tagged `drawn`: never logged or read out. */
  draw(lines: readonly TextLike[]): void;
}

export interface Conversations {
  /** The hub's own panel, which belongs to no world. */
  readonly console: Conversation;
  /** The one that the user looked at last. */
  readonly current: Conversation;
  /** The open conversations, in the order in which they were opened. */
  list(account?: Account): Conversation[];
  /** Finds one by id, name or `world/name`. Names in `account` are tried first. */
  find(name: string, account?: Account): Conversation | undefined;
  /** Opens a local panel, or gives the one of that name that is open. */
  panel(options: PanelOptions): Panel;
}
