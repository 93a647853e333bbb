export const DELIMITERS = {
  normal: ' ;',
  program: ' <>!=(),.;"\'{}[]+-/*%',
};

export type Stretch = readonly [start: number, end: number];

/** Where the word that `from` is in, or starts, ends. */
export function wordEnd(text: string, from: number, delimiters: string): number {
  let end = from;
  while (end < text.length && !delimiters.includes(text.charAt(end))) end++;
  return end;
}

/** Where the word that ends at `end` starts, but not before `floor`. */
export function wordStart(text: string, end: number, floor: number, delimiters: string): number {
  let start = end;
  while (start > floor && !delimiters.includes(text.charAt(start - 1))) start--;
  return start;
}

export function findWords(text: string, delimiters: string, most = Infinity): Stretch[] {
  const words: Stretch[] = [];
  for (let start = 0; start < text.length && words.length < most;) {
    const end = wordEnd(text, start, delimiters);
    if (end > start) words.push([start, end]);
    start = end + 1;
  }
  return words;
}
