import type { Account } from '../accounts.js';
import type { Conversation, Message } from '../conversations.js';
import type { Prioritized, Registration } from '../lifetime.js';

export interface RuleOptions extends Prioritized {
  /** Adding a name again replaces the owner's rule of that name in that scope. */
  readonly name?: string;
  /** The world that it belongs to. Without one, it applies to every stream. */
  readonly account?: Account;
  readonly group?: string;
  /** Ends it after its first hit. */
  readonly once?: boolean;
}

export interface Rule extends Registration {
  readonly name: string;
  readonly hits: number;
  enabled: boolean;
}

export interface TriggerMatch {
  /** The whole match, then each group. */
  readonly captures: readonly string[];
  readonly conversation: Conversation;
  readonly message: Message;
}

export interface Triggers {
  add(pattern: RegExp, handler: (match: TriggerMatch) => unknown, options?: RuleOptions): Rule;
}

export interface Timers {
  after(milliseconds: number, handler: () => unknown, options?: RuleOptions): Rule;
  every(milliseconds: number, handler: () => unknown, options?: RuleOptions): Rule;
  /** The hub's clock, in milliseconds since 1970. Tests can advance it. */
  now(): number;
}

/** The parts of a hub that make rules. */
export interface RuleMakers {
  readonly triggers: Triggers;
  readonly timers: Timers;
}
