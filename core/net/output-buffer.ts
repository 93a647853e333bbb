const NOTHING: Buffer = Buffer.alloc(0);

/**
 * Writes that wait for a socket, run together. Node would queue each by itself, at a hundred times
 * the size of a short one, so a server could use up memory by asking questions and never reading.
 */
export class OutputBuffer {
  length = 0;
  private bytes = NOTHING;

  add(data: string | Uint8Array): void {
    const added = typeof data === 'string' ? Buffer.from(data) : data;
    const length = this.length + added.length;
    if (length > this.bytes.length) {
      this.bytes = Buffer.concat([this.bytes], Math.max(length, 2 * this.bytes.length));
    }
    this.bytes.set(added, this.length);
    this.length = length;
  }

  take(): Buffer {
    const taken = this.bytes.subarray(0, this.length);
    this.bytes = NOTHING;
    this.length = 0;
    return taken;
  }
}
