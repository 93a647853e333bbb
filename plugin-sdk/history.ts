import type { Conversation, Message } from './conversations.js';

/** What conversations have held, in this run and in earlier ones. */
export interface History {
  /**
   * Up to `count` stored messages that came just before the one whose id is `before`, oldest
   * first. Fewer than `count` means that there are no more.
   *
   * `before` defaults to the oldest message in the scrollback; to page on, pass the id of the first
   * message of the last page. Messages of this run keep their ids, and those of earlier runs get
   * negative ones, so ids rise through history and scrollback alike.
   */
  earlier(conversation: Conversation, count: number, before?: number): Promise<Message[]>;
}
