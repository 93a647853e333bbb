// What counts as the same text and as a word. The index and the search must agree on both, so a
// change here needs a migration that indexes every block again.
import { escapeRegex } from '../../plugin-sdk/index.js';

/** Scripts in which a word may begin at any letter. Each of their letters is indexed as a word. */
const UNSPACED = ['Han', 'Hiragana', 'Katakana', 'Hangul', 'Thai', 'Lao', 'Khmer', 'Myanmar']
  .map((script) => `\\p{Script=${script}}`)
  .join('');

const NOT_ASCII = /[^\0-\x7f]+/g;
/** In Cyrillic a mark makes another letter, as it makes й of и. */
const ACCENTS = /(?<!\p{Script=Cyrillic})[\u0300-\u0333]/gu;
const WIDE_PUNCTUATION = /[^\0-\x7f\p{L}\p{N}\p{M}]/gu;
const EVERY_UNSPACED = new RegExp(`[${UNSPACED}]`, 'gu');
const WORD_PART = `(?![${UNSPACED}])[\\p{L}\\p{N}\\p{M}]`;
const STARTS_IN_WORD = new RegExp(`^${WORD_PART}`, 'u');
const ENDS_IN_WORD = new RegExp(`${WORD_PART}$`, 'u');

/** Takes away case, width, and the accents of Latin and Greek. */
export function fold(text: string): string {
  return text.replace(NOT_ASCII, foldStretch).toLowerCase();
}

/**
 * Readies text for FTS5's `ascii` tokenizer, which folds ASCII by itself and takes all else for
 * letters.
 */
export function separateWords(text: string): string {
  return text.replace(NOT_ASCII, (stretch) =>
    foldStretch(stretch).replace(WIDE_PUNCTUATION, ' ').replace(EVERY_UNSPACED, ' $& '),
  );
}

/** Unicode's rules are slow, so they are applied only to the stretches that need them. */
function foldStretch(stretch: string): string {
  const plain = stretch.normalize('NFKD').toLowerCase().replace(ACCENTS, '');
  return plain.replaceAll('ς', 'σ').normalize('NFC');
}

/** One word for a whole name, whatever it is made of. */
export function senderWord(name: string): string {
  return Buffer.from(fold(name)).toString('hex');
}

/** Text to look for. It is never a pattern: only case, accents and the width of gaps are free. */
export class Phrase {
  private readonly pattern: RegExp;
  private readonly folded: string;
  private readonly needsWordStart: boolean;

  /** Unless it may stand `inside` words, it must begin where a word does. */
  constructor(
    text: string,
    private readonly inside = false,
  ) {
    this.folded = fold(text).trim();
    const literal = escapeRegex(this.folded);
    this.pattern = new RegExp(literal.replace(/\s+/g, '\\s+'), 'g');
    this.needsWordStart = !inside && STARTS_IN_WORD.test(this.folded);
  }

  /** An FTS5 phrase that every match satisfies, or nothing if the index cannot help. */
  get indexQuery(): string | undefined {
    const words = separateWords(this.folded).match(/[a-z\d\x80-\uffff]+/g);
    if (this.inside || !words) return undefined;
    return `"${words.join(' ')}"${ENDS_IN_WORD.test(this.folded) ? ' *' : ''}`;
  }

  /** Where it first stands in the folded form of `text`. */
  findIn(text: string): { start: number; end: number } | undefined {
    const folded = fold(text);
    const { pattern } = this;
    pattern.lastIndex = 0;
    for (let found = pattern.exec(folded); found; found = pattern.exec(folded)) {
      const start = found.index;
      const isMidWord = ENDS_IN_WORD.test(folded.slice(Math.max(0, start - 2), start));
      if (!this.needsWordStart || !isMidWord) return { start, end: pattern.lastIndex };
      pattern.lastIndex = start + 1;
    }
    return undefined;
  }
}
