const NOTHING = Buffer.alloc(0);

/** Gathers pieces in time and space that are linear in their bytes, however small they are. */
export class ByteBuffer {
  private store = NOTHING;
  private used = 0;

  get length(): number {
    return this.used;
  }

  append(piece: Buffer): void {
    const needed = this.used + piece.length;
    if (needed > this.store.length) {
      const larger = Buffer.allocUnsafe(Math.max(needed, this.store.length * 2));
      this.store.copy(larger, 0, 0, this.used);
      this.store = larger;
    }
    this.used += piece.copy(this.store, this.used);
  }

  peek(): Buffer {
    return this.store.subarray(0, this.used);
  }

  /** Hands over the bytes, and starts again empty. */
  take(): Buffer {
    const bytes = this.peek();
    this.store = NOTHING;
    this.used = 0;
    return bytes;
  }
}
