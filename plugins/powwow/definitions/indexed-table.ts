import { type Keyed, Table } from './table.js';

/** A table whose entries are also found by a second text: an action's pattern, or a key's sequence. */
export class IndexedTable<Entry extends Keyed> extends Table<Entry> {
  private readonly keys = new Map<string, Set<string>>();

  constructor(private readonly textOf: (entry: Entry) => string) {
    super();
  }

  find(text: string): Entry | undefined {
    const [key] = this.keys.get(text) ?? [];
    return key === undefined ? undefined : this.get(key);
  }

  override set(entry: Entry, position?: number): void {
    const text = this.textOf(entry);
    this.unindex(entry.key);
    this.keys.set(text, (this.keys.get(text) ?? new Set<string>()).add(entry.key));
    super.set(entry, position);
  }

  override delete(key: string): boolean {
    this.unindex(key);
    return super.delete(key);
  }

  private unindex(key: string): void {
    const entry = this.get(key);
    if (!entry) return;
    const keys = this.keys.get(this.textOf(entry));
    if (keys?.delete(key) && keys.size === 0) this.keys.delete(this.textOf(entry));
  }
}
