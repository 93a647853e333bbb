import { distance } from 'fastest-levenshtein';

/** ` Did you mean X?` for the candidate that `word` is most likely a slip for, or else nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  let best = '';
  let bestDistance = Math.min(3, Math.floor(word.length / 3) + 1) + 1;
  for (const candidate of candidates) {
    const apart = candidate.startsWith(word) ? 1 : distance(word.slice(0, 100), candidate);
    if (apart < bestDistance) [best, bestDistance] = [candidate, apart];
  }
  return best && ` Did you mean ${best}?`;
}
