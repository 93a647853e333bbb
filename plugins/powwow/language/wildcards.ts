// powwow's own patterns. Each piece of text is taken where it first occurs, with no second try,
// so a match costs one pass over the line.
import { escapeRegex, type Input } from 'mudlark/plugin-sdk';
import { unescape } from './escapes.js';
import { syntaxOf, withoutData } from './syntax.js';
import { type Stretch, wordEnd, wordStart } from './words.js';

interface Wildcard {
  /** `$` takes one word, and `&` any text. */
  readonly isWord: boolean;
  readonly parameter: number;
  /** The text that follows it. */
  readonly until: string;
}

export interface WildcardPattern {
  readonly anchored: boolean;
  readonly head: string;
  readonly wildcards: readonly Wildcard[];
}

export interface WildcardMatch {
  readonly start: number;
  readonly end: number;
  /** By the number of their parameter. */
  readonly captures: readonly (string | undefined)[];
}

/** Bounds the cost of a line that is full of near misses. */
const MOST_MARK_MISSES = 100;

/** An action's pattern, unescaped already, with `$1` to `$9` and `&1` to `&9`. */
export function parseActionPattern(pattern: Input): WildcardPattern {
  const mask = withoutData(pattern);
  return parse(mask, /[$&][1-9]/g, (start, end) => pattern.text.slice(start, end));
}

/** A mark's pattern as written, with a bare `$` and `&`. */
export function parseMarkPattern(source: Input): WildcardPattern {
  return parse(syntaxOf(source), /[$&]/g, (start, end) => unescape(source.slice(start, end)).text);
}

function parse(
  mask: string,
  wildcard: RegExp,
  textBetween: (start: number, end?: number) => string,
): WildcardPattern {
  const anchored = mask.startsWith('^');
  const found = [...mask.matchAll(wildcard)];
  return {
    anchored,
    head: textBetween(anchored ? 1 : 0, found[0]?.index),
    wildcards: found.map(({ 0: written, index }, position) => ({
      isWord: written.startsWith('$'),
      parameter: Number(written.slice(1)),
      until: textBetween(index + written.length, found[position + 1]?.index),
    })),
  };
}

export function matchWildcards(
  { anchored, head, wildcards }: WildcardPattern,
  line: string,
  delimiters: string,
  from = 0,
): WildcardMatch | undefined {
  if (anchored && (from > 0 || !line.startsWith(head))) return undefined;
  let start = line.indexOf(head, from);
  if (start === -1) return undefined;

  const captures: (string | undefined)[] = [];
  let position = start + head.length;
  for (const [index, { isWord, parameter, until }] of wildcards.entries()) {
    let end = line.indexOf(until, position);
    if (end === -1) return undefined;
    if (until === '' && isWord) end = wordEnd(line, position, delimiters);
    else if (until === '' && index === wildcards.length - 1) end = line.length;

    const captureStart = isWord ? wordStart(line, end, position, delimiters) : position;
    const leadsPattern = index === 0 && head === '' && !anchored;
    if (leadsPattern) start = captureStart;
    else if (captureStart > position) return undefined;
    captures[parameter] = line.slice(captureStart, end);
    position = end + until.length;
  }
  return { start, end: position, captures };
}

/** Every stretch of the line that a mark covers. */
export function findMarked(pattern: WildcardPattern, line: string, delimiters: string): Stretch[] {
  const stretches: Stretch[] = [];
  let misses = 0;
  for (let from = 0; from < line.length && misses < MOST_MARK_MISSES;) {
    const match = matchWildcards(pattern, line, delimiters, from);
    if (match) {
      if (match.end > match.start) stretches.push([match.start, match.end]);
      from = Math.max(match.end, from + 1);
      continue;
    }
    const missed = pattern.anchored || pattern.head === '' ? -1 : line.indexOf(pattern.head, from);
    if (missed === -1) break;
    from = missed + 1;
    misses++;
  }
  return stretches;
}

/** A regex that passes at least the lines that the pattern matches, for the trigger index. */
export function sieveOf({ anchored, head, wildcards }: WildcardPattern): RegExp {
  const texts = [head, ...wildcards.map(({ until }) => until)].filter(Boolean);
  return new RegExp((anchored && head ? '^' : '') + texts.map(escapeRegex).join('.*?'));
}
