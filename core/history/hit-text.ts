import {
  joinText,
  type Message,
  restyleText,
  sliceText,
  styled,
  type StyledText,
} from '../../plugin-sdk/index.js';
import { formatTime } from './dates.js';
import { fold, type Phrase } from './words.js';

const LONGEST_EXCERPT = 300;
const LEAD_IN = 60;

/** One line of a list of hits: its number, time, place and sender, and the text round the match. */
export function describeHit(
  number: string,
  place: string,
  message: Message,
  phrase: Phrase,
): StyledText {
  const { text, from, kind, time } = message;
  // Without its own styles, since a link in it would send to the world that shows the list.
  const marked = markMatch(styled(text.replace(/\s/g, ' ')), phrase);
  const matchStart = marked.spans[0]?.start ?? 0;
  const start = text.length > LONGEST_EXCERPT ? Math.max(0, matchStart - LEAD_IN) : 0;
  const end = start + LONGEST_EXCERPT;
  return joinText([
    styled(`${number}.`, { bold: true }),
    styled(` ${formatTime(time)} ${place} `, { dim: true }),
    from && kind !== 'event' ? `<${from}> ` : '',
    start > 0 ? '…' : '',
    sliceText(marked, wholeCharacter(text, start), wholeCharacter(text, end)),
    end < text.length ? '…' : '',
  ]);
}

/** Marks the match, or the whole text where folding has moved the letters. */
export function markMatch(text: StyledText, phrase: Phrase): StyledText {
  const { length } = text.text;
  const match = fold(text.text).length === length ? phrase.findIn(text.text) : undefined;
  return restyleText(text, match?.start ?? 0, match?.end ?? length, { inverse: true });
}

/** Moves an offset that would split a surrogate pair. */
function wholeCharacter(text: string, offset: number): number {
  return /[\udc00-\udfff]/.test(text.charAt(offset)) ? offset + 1 : offset;
}
