export interface Keyed {
  readonly key: string;
}

interface Slot<Entry> {
  entry: Entry;
  /** Rises along the list. It stays as it is when others come and go, unless there is no room. */
  rank: number;
}

/** Definitions by key, in an order that `#nice` can insert into. */
export class Table<Entry extends Keyed> {
  private readonly slots = new Map<string, Slot<Entry>>();
  private readonly order: Slot<Entry>[] = [];
  private readonly watchers = new Set<(key: string) => void>();

  get(key: string): Entry | undefined {
    return this.slots.get(key)?.entry;
  }

  rankOf(key: string): number {
    return this.slots.get(key)?.rank ?? 0;
  }

  get size(): number {
    return this.slots.size;
  }

  list(): Entry[] {
    return this.order.map(({ entry }) => entry);
  }

  /** A known key keeps its place. A new one goes at `position`, from 1, or with 0 at the end. */
  set(entry: Entry, position = 0): void {
    const known = this.slots.get(entry.key);
    if (known) known.entry = entry;
    else this.insert(entry, position > 0 ? Math.min(position - 1, this.size) : this.size);
    this.announce(entry.key);
  }

  delete(key: string): boolean {
    const slot = this.slots.get(key);
    if (!slot) return false;
    this.slots.delete(key);
    this.order.splice(this.order.lastIndexOf(slot), 1);
    this.announce(key);
    return true;
  }

  clear(): void {
    for (const { key } of this.list().reverse()) this.delete(key);
  }

  /** Calls back with each key that was set, deleted or ranked anew. Gives the way to stop. */
  watch(watcher: (key: string) => void): () => void {
    this.watchers.add(watcher);
    return () => this.watchers.delete(watcher);
  }

  private insert(entry: Entry, index: number): void {
    const before = this.order[index - 1]?.rank;
    const after = this.order[index]?.rank;
    let rank = after === undefined ? (before ?? 0) + 1 : after - 1;
    if (before !== undefined && after !== undefined) rank = (before + after) / 2;

    const slot = { entry, rank };
    this.slots.set(entry.key, slot);
    this.order.splice(index, 0, slot);
    if (rank === before || rank === after) this.makeRoomAt(index, rank);
  }

  private makeRoomAt(index: number, rank: number): void {
    this.order.slice(0, index + 1).forEach((slot, position) => {
      slot.rank = rank - (index + 1 - position);
      this.announce(slot.entry.key);
    });
  }

  private announce(key: string): void {
    for (const watcher of this.watchers) watcher(key);
  }
}
