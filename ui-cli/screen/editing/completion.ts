import type { Commands, Conversation } from '../../../plugin-sdk/index.js';
import type { LineEditor } from './line-editor.js';

const RECENT_MESSAGES = 300;
const LONGEST_MESSAGE = 1000;
const MOST_CANDIDATES = 100;
const WORD = /[\p{L}\p{N}][\p{L}\p{M}\p{N}_'-]*[\p{L}\p{M}\p{N}]/gu;

/** One run of presses of Tab, which steps through the candidates for a word. */
export class Completion {
  readonly candidates: readonly string[];
  index = -1;
  private readonly start: number;
  private readonly typed: string;
  private readonly names: ReadonlySet<string> = new Set();
  private left: { text: string; cursor: number };

  constructor(
    private readonly editor: LineEditor,
    private readonly conversation: Conversation,
    commands: Commands,
    learnt: Iterable<string>,
  ) {
    const line = editor.text.slice(0, editor.cursor);
    const offered = commands.complete(line, conversation);
    this.start = offered.candidates.length > 0 ? offered.start : startOfWord(line, editor);
    this.typed = line.slice(this.start);
    this.left = { text: editor.text, cursor: editor.cursor };
    this.candidates = offered.candidates;
    if (this.candidates.length > 0 || this.typed === '') return;
    this.names = new Set(matching(this.typed, namesIn(conversation)));
    this.candidates = matching(this.typed, [...this.names, ...learnt, ...wordsIn(conversation)]);
  }

  /** Whether the editor is as this left it, with a choice still to make. */
  isUnderWay({ text, cursor }: LineEditor): boolean {
    return this.candidates.length > 1 && text === this.left.text && cursor === this.left.cursor;
  }

  /** After the last candidate comes what was typed. */
  step(direction: 1 | -1): void {
    const { editor, candidates, start } = this;
    const stops = candidates.length + 1;
    this.index = ((this.index + 1 + direction + stops) % stops) - 1;
    const candidate = candidates[this.index];
    editor.replace(start, editor.cursor, candidate ? this.finish(candidate) : this.typed);
    this.left = { text: editor.text, cursor: editor.cursor };
  }

  private finish(candidate: string): string {
    const isAddress = this.start === 0 && this.conversation.kind === 'room';
    if (isAddress && this.names.has(candidate)) return `${candidate}: `;
    return candidate.endsWith('/') ? candidate : `${candidate} `;
  }
}

function startOfWord(line: string, { delimiters = '"(,;=' }: LineEditor): number {
  return Math.max(...[' ', ...delimiters].map((delimiter) => line.lastIndexOf(delimiter))) + 1;
}

/** Those that start with `prefix` in any case, each once, in the order given. */
function matching(prefix: string, words: Iterable<string>): string[] {
  const wanted = prefix.toLowerCase();
  const found = new Map<string, string>();
  for (const word of words) {
    const key = word.toLowerCase();
    if (key.startsWith(wanted) && !found.has(key)) found.set(key, word);
    if (found.size === MOST_CANDIDATES) break;
  }
  return [...found.values()];
}

/** Whoever spoke last comes first. */
function* namesIn({ messages, members }: Conversation): Iterable<string> {
  for (const { from, tags } of messages.recent(RECENT_MESSAGES).reverse()) {
    if (from && !tags.includes('own')) yield from;
  }
  for (const { name } of members.values()) yield name;
}

function* wordsIn({ messages }: Conversation): Iterable<string> {
  for (const { text } of messages.recent(RECENT_MESSAGES).reverse()) {
    yield* text.slice(0, LONGEST_MESSAGE).match(WORD) ?? [];
  }
}
