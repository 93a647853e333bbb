import { LiteralTree } from './literal-tree.js';
import { plainRuns } from './plain-runs.js';
import { fold, type Requirement, requiredLiterals } from './required-literals.js';
import type { RegexReader } from './syntax.js';

/** Bounds the walk from each place in a line, and so keeps a search linear. */
const LONGEST_KEY = 64;
/** With this many regexes under a literal, the next is worth parsing for a better one. */
const CROWD = 8;

interface Filing<Item> {
  readonly item: Item;
  /** The literals that it is filed under. */
  readonly keys: Requirement;
  /** The rest of what it requires: cheaper to check than a regex is to compile. */
  readonly checks: readonly Requirement[];
  search: number;
}

/** Narrows many regexes down to the few that may match a text. */
export class RegexIndex<Item extends { readonly regex: RegExp }> {
  private readonly tree = new LiteralTree<Filing<Item>>();
  private readonly filings = new Map<Item, Filing<Item>>();
  /** Those that require no literal, and so are tried on every text. */
  private readonly unfiled = new Set<Item>();
  /** Filed at the next search, so that one which is replaced before then costs nothing. */
  private readonly waiting = new Set<Item>();
  private searches = 0;

  constructor(private readonly reader: RegexReader) {}

  get size(): number {
    return this.filings.size + this.unfiled.size + this.waiting.size;
  }

  add(item: Item): void {
    this.waiting.add(item);
  }

  remove(item: Item): void {
    this.waiting.delete(item);
    this.unfiled.delete(item);
    const filing = this.filings.get(item);
    this.filings.delete(item);
    filing?.keys.forEach((key) => this.tree.remove(key, filing));
  }

  /** Appends every item that may match, once each and in no order. */
  collect(text: string, candidates: Item[]): void {
    if (this.waiting.size > 0) this.fileWaiting();
    if (this.unfiled.size > 0) for (const item of this.unfiled) candidates.push(item);
    if (this.filings.size === 0) return;
    const folded = fold(text);
    const search = ++this.searches;
    this.tree.search(folded, (filings) => {
      for (const filing of filings) {
        if (filing.search === search) continue;
        filing.search = search;
        if (meetsAll(folded, filing.checks)) candidates.push(filing.item);
      }
    });
  }

  private fileWaiting(): void {
    for (const item of this.waiting) {
      this.file(item);
      this.waiting.delete(item);
    }
  }

  private file(item: Item): void {
    const requirements = this.requirementsOf(item.regex);
    const chosen = this.cheapest(requirements);
    if (!chosen) {
      this.unfiled.add(item);
      return;
    }
    const keys = chosen.map((literal) => this.keyFor(literal));
    const checks = requirements.filter((texts) => texts !== chosen);
    const filing = { item, keys, checks, search: 0 };
    for (const key of keys) this.tree.add(key, filing);
    this.filings.set(item, filing);
  }

  private requirementsOf(regex: RegExp): Requirement[] {
    const runs = plainRuns(regex);
    const isRoomy = ([run = '']: Requirement): boolean => this.tree.count(this.keyFor(run)) < CROWD;
    return runs.some(isRoomy) ? runs : (this.reader.read(regex, requiredLiterals) ?? runs);
  }

  /** Prefers long literals, which are rare in text, and those that few other regexes are filed under. */
  private cheapest(requirements: readonly Requirement[]): Requirement | undefined {
    if (requirements.length < 2) return requirements[0];
    const costOf = (literal: string): number =>
      (this.tree.count(this.keyFor(literal)) + 1) / Math.min(literal.length, 12) ** 2;
    const costs = requirements.map((texts) => texts.reduce((sum, text) => sum + costOf(text), 0));
    return requirements[costs.indexOf(Math.min(...costs))];
  }

  /** A long literal goes under its start, or under its end if others start the same way. */
  private keyFor(literal: string): string {
    if (literal.length <= LONGEST_KEY) return literal;
    const start = literal.slice(0, LONGEST_KEY);
    return this.tree.count(start) === 0 ? start : literal.slice(-LONGEST_KEY);
  }
}

function meetsAll(text: string, requirements: readonly Requirement[]): boolean {
  for (const literals of requirements) if (!holdsAny(text, literals)) return false;
  return true;
}

function holdsAny(text: string, literals: Requirement): boolean {
  for (const literal of literals) if (text.includes(literal)) return true;
  return false;
}
