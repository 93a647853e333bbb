import { fold, type Requirement } from './required-literals.js';

/** Stands for a part that is not plain text. */
const GAP = '.';

const LONG_ESCAPE = /\\[ckpPux\d]/;
const ESCAPE_OR_CLASS = /\\.|\[(?:\\.|[^\]\\])*\]/gs;
const INNERMOST_GROUP = /\([^()]*\)/g;
const REPEATED_PART = /.(?:[?*+]|\{\d+,?\d*\})\??/gs;
const PLAIN_RUN = /[^.^$\ud800-\udfff]{4,}/g;

/**
 * The longer runs of plain text outside every group, all of which a match must hold. Most triggers
 * have one, and this takes a tenth of the time of parsing, which counts when thousands load at start.
 */
export function plainRuns({ source, flags }: RegExp): Requirement[] {
  if (flags.includes('v') || LONG_ESCAPE.test(source)) return [];
  let outer = source.replace(ESCAPE_OR_CLASS, GAP);
  while (outer.includes('(')) outer = outer.replace(INNERMOST_GROUP, GAP);
  if (outer.includes('|')) return [];
  const runs = outer.replace(REPEATED_PART, GAP).match(PLAIN_RUN) ?? [];
  return runs.map((run) => [fold(run)]);
}
