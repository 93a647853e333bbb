import type { Conversation, Storage, Store } from '../plugin-sdk/index.js';

const MOST_LINES = 500;
/** A longer line is a paste, and would make every later save slow. */
const LONGEST_LINE = 4096;

/** The lines entered in each conversation, kept across restarts. Callers leave secrets out. */
export class InputHistory {
  constructor(private readonly storage: Storage) {}

  /** Oldest first, each line once. */
  lines(conversation: Conversation): string[] {
    const saved = this.storeOf(conversation).get(keyOf(conversation));
    return Array.isArray(saved) ? saved.filter((line) => typeof line === 'string') : [];
  }

  /** Makes `line` the newest. Blank and very long lines are not kept. */
  add(conversation: Conversation, line: string): void {
    if (line.trim() === '' || line.length > LONGEST_LINE) return;
    const lines = this.lines(conversation);
    if (lines.at(-1) === line) return;
    const updated = [...lines.filter((old) => old !== line), line];
    this.storeOf(conversation).set(keyOf(conversation), updated.slice(-MOST_LINES));
  }

  /** A world's history is removed with the world. */
  private storeOf({ account }: Conversation): Store {
    return account ? this.storage.of(account) : this.storage;
  }
}

function keyOf(conversation: Conversation): string {
  return `input-history/${conversation.id}`;
}
