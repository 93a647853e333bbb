/** Keeps track of what the server has been asked to send, so that only changes are told. */
export class Subscription {
  private names = new Set<string>();

  /** Takes the names that are wanted now, and gives the difference. */
  update(wanted: Iterable<string>): { added: string[]; removed: string[] } {
    const before = this.names;
    this.names = new Set(wanted);
    return {
      added: [...this.names].filter((name) => !before.has(name)),
      removed: [...before].filter((name) => !this.names.has(name)),
    };
  }

  clear(): void {
    this.names.clear();
  }
}
