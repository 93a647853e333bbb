import type { Conversation, Message } from '../conversations.js';
import type { Style, TextLike } from '../text/styled-text.js';
import type { Rule, RuleOptions } from './rules.js';

/**
 * Every trigger sees the line as it arrived, and offsets count in `message.text`. Changes show once
 * all have run. They have no effect after the handler's first `await`.
 */
export interface TriggerMatch {
  /** The whole match, then each group. A group that took no part is empty. This is received text. */
  readonly captures: readonly string[];
  readonly groups: Readonly<Record<string, string>>;
  readonly start: number;
  readonly end: number;
  readonly conversation: Conversation;
  readonly message: Message;

  /** Hides the line. The other triggers still see it. */
  gag(): void;
  /** Shows `text` in place of the match, or of another stretch. Of two that overlap, the first wins. */
  replace(text: TextLike, start?: number, end?: number): void;
  /** Lays a style over the match, or over another stretch. */
  highlight(style: Style, start?: number, end?: number): void;
  /** Keeps the line from the triggers that come after this one. */
  stop(): void;
}

export interface TriggerOptions extends RuleOptions {
  /**
   * - `lines`, the default: whole lines, and prompts whose end is known.
   * - `prompts`: prompts alone, marked or not. It fires once a prompt, as soon as that matches.
   * - `display`: all that is shown, so an unfinished line each time that it grows. For handlers
   *   that only gag, replace or highlight.
   */
  readonly on?: 'lines' | 'prompts' | 'display';
  /** Matches against up to this many latest lines (at most 100), joined by `\n`. The match must reach the newest. */
  readonly lines?: number;
  /** Fires only where the match starts in this style, such as `{ fg: 1, bold: true }`. */
  readonly style?: Style;
  /** Of the plugin's triggers with the same chain, only the first that matches a line fires. */
  readonly chain?: string;
  /** A last test, without side effects. A match that fails it counts as no match. */
  when?(match: TriggerMatch): boolean;
}

export interface Triggers {
  /**
   * Calls `handler` for received text that matches; with the `g` flag, for each match in it. Own and
   * replayed messages fire nothing. A trigger that is added while a line runs starts at the next.
   */
  add(pattern: RegExp, handler: (match: TriggerMatch) => unknown, options?: TriggerOptions): Rule;
  /** Fires nothing, and lists the triggers that `text` would match there, disabled ones too, in order. */
  test(text: TextLike, conversation: Conversation): { rule: Rule; captures: readonly string[] }[];
}
