import type { Account, Store } from 'mudlark/plugin-sdk';

const STORE_KEY = 'ignored';

/** The names, with `*` for any text, that the user ignores in one world. */
export class IgnoreList {
  patterns: readonly string[];

  constructor(
    private readonly account: Account,
    private readonly store: Store,
  ) {
    this.patterns = store.get<string[]>(STORE_KEY) ?? [];
  }

  covers(name: string): boolean {
    if (this.patterns.length === 0) return false;
    // Normalised on each use, since a server may change how names are compared.
    const key = this.account.normalize(name);
    return this.patterns.some((pattern) => matches(this.account.normalize(pattern), key));
  }

  add(pattern: string): void {
    this.save([...this.without(pattern), pattern]);
  }

  /** Returns false if it was not in the list. */
  remove(pattern: string): boolean {
    const others = this.without(pattern);
    if (others.length === this.patterns.length) return false;
    this.save(others);
    return true;
  }

  private without(pattern: string): string[] {
    const key = this.account.normalize(pattern);
    return this.patterns.filter((other) => this.account.normalize(other) !== key);
  }

  private save(patterns: readonly string[]): void {
    this.store.set(STORE_KEY, patterns);
    this.patterns = patterns;
  }
}

/** Takes each piece at its first place, so that no name can make it backtrack as a regex would. */
function matches(pattern: string, name: string): boolean {
  if (!pattern.includes('*')) return pattern === name;
  const [first = '', ...middle] = pattern.split('*');
  const last = middle.pop() ?? '';
  if (!name.startsWith(first)) return false;
  let position = first.length;
  for (const piece of middle) {
    const found = name.indexOf(piece, position);
    if (found === -1) return false;
    position = found + piece.length;
  }
  return name.slice(position).endsWith(last);
}
