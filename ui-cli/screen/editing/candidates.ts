import type { Commands, Conversation } from '../../../plugin-sdk/index.js';
import type { LineEditor } from './line-editor.js';

const RECENT_MESSAGES = 300;
const LONGEST_MESSAGE = 1000;
const MOST_CANDIDATES = 100;
const WORD = /[\p{L}\p{N}][\p{L}\p{M}\p{N}_'-]*[\p{L}\p{M}\p{N}]/gu;

/** What the text before an editor's cursor may be completed to. */
export interface Offer {
  /** Where the text that a candidate replaces begins. */
  readonly start: number;
  readonly candidates: readonly string[];
  /** A candidate with what follows it: a space, a colon after whoever is addressed, or nothing. */
  readonly finish: (candidate: string) => string;
}

/** A command or its argument, or else a name, a learnt word or a word lately seen. */
export function offerFor(
  editor: LineEditor,
  conversation: Conversation,
  commands: Commands,
  learnt: Iterable<string> = [],
): Offer {
  const line = editor.text.slice(0, editor.cursor);
  const offered = commands.complete(line, conversation);
  if (offered.candidates.length > 0) return { ...offered, finish: withSpace };

  const start = startOfWord(line, editor);
  const typed = line.slice(start);
  if (typed === '') return { start, candidates: [], finish: withSpace };
  const names = matching(typed, namesIn(conversation));
  const isAddress = start === 0 && conversation.kind === 'room';
  return {
    start,
    candidates: matching(typed, [...names, ...learnt, ...wordsIn(conversation)]),
    finish: (word) => (isAddress && names.includes(word) ? `${word}: ` : withSpace(word)),
  };
}

function withSpace(candidate: string): string {
  return candidate.endsWith('/') ? candidate : `${candidate} `;
}

function startOfWord(line: string, { delimiters = '"(,;=' }: LineEditor): number {
  return Math.max(...[' ', ...delimiters].map((delimiter) => line.lastIndexOf(delimiter))) + 1;
}

/** Those that start with `prefix` in any case, each once, in the order given. */
export function matching(prefix: string, words: Iterable<string>): string[] {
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
