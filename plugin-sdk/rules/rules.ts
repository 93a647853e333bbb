import type { Account } from '../accounts.js';
import type { Conversation } from '../conversations.js';
import type { Prioritized, Registration } from '../lifetime.js';

export interface RuleOptions extends Prioritized {
  /** Adding a name again replaces the plugin's rule of that kind and scope, and takes its place in the order. */
  readonly name?: string;
  /** What lists call it, such as `gag`. Defaults to `trigger`, `alias`, `timer` or `key`. */
  readonly kind?: string;
  /** The world that it belongs to. Without one, it applies to every stream. */
  readonly account?: Account;
  /** Without an account, applies it to chats and panels too. */
  readonly everywhere?: boolean;
  readonly group?: string;
  /** Defaults to true. */
  readonly enabled?: boolean;
  /** Ends it at its first hit. */
  readonly once?: boolean;
  /**
   * Promises that the handler cannot run away, or calls `rules.limit` itself. That spares a trigger,
   * alias or key the time-out, which costs about 0.1 ms a hit.
   */
  readonly bounded?: boolean;
  /** Called when it ends: used up, replaced, disposed, or gone with its plugin or world. */
  onEnd?(): void;
}

export interface Rule extends Registration {
  readonly kind: string;
  /** A rule that was given no name has a number, such as `#12`. */
  readonly name: string;
  /** The id of its plugin. */
  readonly owner: string;
  readonly account: Account | undefined;
  readonly group: string | undefined;
  readonly priority: number;
  /** What sets it off, to show in lists: its pattern, key or schedule. */
  readonly condition: string;
  readonly hits: number;
  readonly ended: boolean;
  enabled: boolean;
}

/** A rule whose plugin decides when it fires. */
export interface CustomRule extends Rule {
  /** Runs a regex for it, under the time-out. Gives nothing if the rule does not apply there. */
  match(
    pattern: RegExp,
    text: string,
    conversation: Conversation,
  ): { captures: readonly string[]; groups: Readonly<Record<string, string>> } | undefined;
  /** If it is enabled and applies there, counts a hit and runs `work`, reporting any failure. */
  fire(conversation: Conversation, work: () => unknown): void;
}

export interface Rules {
  /** Every plugin's rules, in the order in which they run. With an account, its own and the global ones. */
  list(account?: Account): Rule[];
  /** Gives something that the plugin watches for itself a name, a switch and a hit count. */
  add(condition: string, options: RuleOptions & { readonly kind: string }): CustomRule;
  /**
   * Runs one synchronous step of a script. After 1.5 seconds it is stopped, without running its
   * `finally` blocks: this throws a `UserError`, and the rule that is firing is disabled.
   */
  limit<Result>(step: () => Result): Result;
}
