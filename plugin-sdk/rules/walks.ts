import type { Account } from '../accounts.js';
import type { Conversation } from '../conversations.js';

export interface WalkOptions {
  /** Milliseconds between steps. Defaults to the user's pref. */
  readonly pace?: number;
}

/** A walk has at most 10,000 steps. A conversation has one at a time, and later ones wait their turn. */
export interface Walks {
  /** Reads a path such as `2n3e{sw}`, with the user's step letters. Throws a `UserError` if it is none. */
  parse(path: string, account?: Account): string[];
  /** Sends each step exactly as it is. Resolves to false if the walk was stopped before its end. */
  start(
    conversation: Conversation,
    steps: readonly string[],
    options?: WalkOptions,
  ): Promise<boolean>;
  /** How many steps are still to be sent there. A walk with no pace has none left once it has started. */
  remaining(conversation: Conversation): number;
  /** Drops the steps that are still to be sent, and says how many those were. */
  stop(conversation: Conversation): number;
  /** The latest directions that were sent there, by walks or otherwise, oldest first. */
  trail(conversation: Conversation): string[];
  /** Walks back along the last `count` steps of the trail, taking them off it. Defaults to where the last walk began. */
  retrace(conversation: Conversation, count?: number, options?: WalkOptions): Promise<boolean>;
}
