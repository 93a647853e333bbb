import { distance } from 'fastest-levenshtein';

/** ` Did you mean X?` for the candidate that `word` is most likely a slip for, or else nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  let best = '';
  let bestDistance = Math.min(3, Math.floor(word.length / 3) + 1) + 1;
  for (const candidate of candidates) {
    const isClose = candidate.startsWith(word) || isShuffled(word, candidate);
    const apart = isClose ? 1 : distance(word.slice(0, 100), candidate);
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best && ` Did you mean ${best}?`;
}

/** Two swapped letters are one slip of the fingers, though they count as two edits. */
function isShuffled(word: string, candidate: string): boolean {
  const sorted = (text: string): string => [...text].sort().join('');
  return word.length === candidate.length && sorted(word) === sorted(candidate);
}
