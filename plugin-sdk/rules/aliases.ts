import type { Origin } from '../commands.js';
import type { Conversation } from '../conversations.js';
import type { Input } from '../input.js';
import type { Rule, RuleOptions } from './rules.js';

export interface AliasMatch {
  /** For a regex, the whole match and then each group. For a word, all its arguments and then each. */
  readonly captures: readonly string[];
  readonly groups: Readonly<Record<string, string>>;
  /** The whole line that it took. */
  readonly line: Input;
  readonly conversation: Conversation;
  /** Pass this to `conversation.run`, so that the alias is not expanded inside itself. */
  readonly origin: Origin;
  /** A capture or named group, to build a line from: it keeps track of which parts are only data. */
  input(capture: number | string): Input;
}

export interface Aliases {
  /**
   * Takes the lines of a stream that start with a word, or match a regex, in place of the server.
   * Only one alias runs: the highest, and of equals the world's own. A line whose first word is
   * data matches none. If the handler fails, the line fails and is not sent.
   */
  add(
    pattern: string | RegExp,
    handler: (match: AliasMatch) => unknown,
    options?: RuleOptions,
  ): Rule;
}
