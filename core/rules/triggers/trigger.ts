import type { TriggerMatch, TriggerOptions } from '../../../plugin-sdk/index.js';
import type { RegexIndex } from '../matching/regex-index.js';
import { type RuleEntry, RuleRecord } from '../rule-record.js';

export class Trigger extends RuleRecord {
  declare readonly options: TriggerOptions;

  constructor(
    entry: RuleEntry,
    readonly regex: RegExp,
    readonly handler: (match: TriggerMatch) => unknown,
    private readonly index: RegexIndex<Trigger>,
  ) {
    super(entry);
    index.add(this);
  }

  /** Where it matches a text whose newest line starts at `newest`. */
  search(text: string, newest: number): RegExpExecArray[] {
    const { regex } = this;
    regex.lastIndex = 0;
    if (newest > 0) return matchesReaching(regex, text, newest);
    if (regex.global) return everyMatch(regex, text);
    const found = regex.exec(text);
    return found ? [found] : [];
  }

  protected override detach(): void {
    this.index.remove(this);
  }
}

/** A pattern such as `\d*` matches nothing between all its real matches. Those count only if they are all. */
function everyMatch(regex: RegExp, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  let firstEmpty: RegExpExecArray | undefined;
  for (const found of text.matchAll(regex)) {
    if (found[0] === '') firstEmpty ??= found;
    else matches.push(found);
  }
  return matches.length === 0 && firstEmpty ? [firstEmpty] : matches;
}

/** A match that ends in an older line has fired already, so the search goes on from the line after its start. */
function matchesReaching(regex: RegExp, text: string, newest: number): RegExpExecArray[] {
  const scanner = regex.global ? regex : new RegExp(regex, `${regex.flags}g`);
  const matches: RegExpExecArray[] = [];
  for (let found = scanner.exec(text); found; found = scanner.exec(text)) {
    if (found.index + found[0].length < newest) {
      scanner.lastIndex = text.indexOf('\n', found.index) + 1;
      continue;
    }
    matches.push(found);
    if (!regex.global || found[0] === '') break;
  }
  return matches;
}
