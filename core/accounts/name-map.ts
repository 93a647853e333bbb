/** Compares names as one account's protocol does. */
export interface Naming {
  /** Changes whenever `normalize` may give other keys. */
  readonly namingVersion: string;
  normalize(name: string): string;
}

/** Things by name, which follows a protocol that loads late or a server that changes its case mapping. */
export class NameMap<Item extends { readonly name: string }> {
  private readonly items = new Set<Item>();
  private index = new Map<string, Item>();
  private version: string | undefined;

  constructor(private readonly naming: Naming) {}

  get size(): number {
    return this.items.size;
  }

  get(name: string): Item | undefined {
    if (this.version !== this.naming.namingVersion) {
      this.version = this.naming.namingVersion;
      this.index = new Map(this.values().map((item) => [this.naming.normalize(item.name), item]));
    }
    return this.index.get(this.naming.normalize(name));
  }

  add(item: Item): void {
    this.items.add(item);
    this.index.set(this.naming.normalize(item.name), item);
  }

  delete(item: Item): void {
    this.items.delete(item);
    this.version = undefined;
  }

  values(): Item[] {
    return [...this.items];
  }
}
