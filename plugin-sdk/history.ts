import type { Conversation, Message } from './conversations.js';

export interface History {
  /** Up to `count` stored messages from before the oldest in the scrollback, oldest first. */
  earlier(conversation: Conversation, count: number): Promise<Message[]>;
}
