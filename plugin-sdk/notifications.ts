import type { Conversation } from './conversations.js';
import type { Registration } from './lifetime.js';
import type { Account } from './accounts.js';
import type { Color, TextLike } from './text/styled-text.js';

/** Tells the user something, in `conversation` or else wherever the user is looking. */
export interface Notify {
  info(text: TextLike, conversation?: Conversation): void;
  warning(text: TextLike, conversation?: Conversation): void;
  error(text: TextLike, conversation?: Conversation): void;
  /** Asks for the attention of a user who may be looking elsewhere. */
  alert(alert: Alert): void;
  /** Adds to the debug log that `/debug` shows. The category defaults to the plugin's id. */
  debug(text: string, category?: string): void;
}

export interface Alert {
  readonly title: string;
  readonly text: string;
  readonly conversation?: Conversation;
  /** Rings the terminal's bell. */
  readonly bell?: boolean;
  /** Asks the terminal for a desktop notice. */
  readonly desktop?: boolean;
}

/** A status item, or a gauge when it has a `max`. */
export interface IndicatorState {
  readonly label: string;
  readonly text?: TextLike;
  readonly value?: number;
  readonly max?: number;
  readonly color?: Color;
  /** Shows it only with this world. */
  readonly account?: Account;
  /** The named status bar that it belongs in. Defaults to the main one. */
  readonly bar?: string;
}

export interface Indicator extends Registration {
  update(change: Partial<IndicatorState>): void;
}

export interface Indicators {
  add(state: IndicatorState): Indicator;
  /** Everybody's indicators that show with this world, oldest first. */
  list(account?: Account): IndicatorState[];
}
