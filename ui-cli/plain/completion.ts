import type { Conversation } from '../../plugin-sdk/index.js';
import type { Dialogue } from './dialogue.js';

const RECENT_MESSAGES = 200;
const WORD = /[\p{L}\p{N}][\p{L}\p{N}_'-]*/gu;

export interface Completion {
  /** Where the text that the candidates replace begins. */
  readonly start: number;
  readonly candidates: readonly string[];
}

/** Completes an answer, a command, or else a word from the room's members and the latest text. */
export function complete(typed: string, { questions, frontend }: Dialogue): Completion {
  if (questions.form) return { start: 0, candidates: startingWith(typed, questions.form.choices) };
  const { hub, focus } = frontend;
  if (typed.startsWith('/')) {
    const completion = hub.commands.complete(typed, focus);
    if (completion.candidates.length > 0) return completion;
  }
  const start = typed.lastIndexOf(' ') + 1;
  const word = typed.slice(start);
  return { start, candidates: word === '' ? [] : startingWith(word, wordsOf(focus)) };
}

export function sharedStart([first = '', ...others]: readonly string[]): string {
  let shared = '';
  for (const character of first) {
    const longer = (shared + character).toLowerCase();
    if (!others.every((other) => other.toLowerCase().startsWith(longer))) break;
    shared += character;
  }
  return shared;
}

function wordsOf({ members, messages }: Conversation): string[] {
  const names = [...members.values()].map(({ name }) => name);
  const recent = messages.recent(RECENT_MESSAGES).reverse();
  return [...names, ...recent.flatMap(({ text }) => text.match(WORD) ?? [])];
}

/** Each word once, in the first spelling that it has. */
function startingWith(start: string, words: readonly string[]): string[] {
  const found = new Map<string, string>();
  for (const word of words) {
    const key = word.toLowerCase();
    if (key.startsWith(start.toLowerCase()) && !found.has(key)) found.set(key, word);
  }
  return [...found.values()];
}
