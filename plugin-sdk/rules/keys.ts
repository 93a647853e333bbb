import type { Origin } from '../commands.js';
import type { Conversation } from '../conversations.js';
import type { Rule, RuleOptions } from './rules.js';

export interface KeyPress {
  /**
   * Any of `ctrl-`, `alt-` and `shift-`, in that order, and then a character, `f1` to `f24`, `up`,
   * `down`, `left`, `right`, `home`, `end`, `pageup`, `pagedown`, `insert`, `delete`, `backspace`,
   * `tab`, `enter`, `escape`, `space`, `kp0` to `kp9`, `kp+`, `kp-`, `kp*`, `kp/`, `kp.` or `kpenter`.
   */
  readonly name?: string;
  /** What the terminal sent. */
  readonly sequence?: string;
  readonly conversation: Conversation;
  /** Pass this to `conversation.run`. */
  readonly origin?: Origin;
  /**
   * Performs one of the frontend's editing functions, such as `delete-word-left`, or `insert` with
   * a text. Throws a `UserError` for a name that the frontend lacks.
   */
  edit?(action: string, text?: string): void;
}

export interface Keys {
  /**
   * Binds a key's name, or a raw sequence that starts with a control character. Only one binding
   * runs: the highest, and of equals the world's own. The rule is named after the key by default.
   */
  bind(key: string, handler: (press: KeyPress) => unknown, options?: RuleOptions): Rule;
  /** For frontends: runs the key's binding. Returns false if it has none there. */
  press(press: KeyPress): boolean;
  /** Whether a name or raw sequence has a binding there. */
  isBound(key: string, conversation: Conversation): boolean;
}
