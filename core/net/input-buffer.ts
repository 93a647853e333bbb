export const LONGEST_LINE = 1024 * 1024;

const LF = 0x0a;
const CR = 0x0d;
const NOTHING: Buffer = Buffer.alloc(0);

/** Received bytes that no handler has had yet. They can be taken as they are, or line by line. */
export class InputBuffer {
  /** The start of a line that earlier chunks left unfinished, in the first `heldLength` bytes. */
  private held = NOTHING;
  private heldLength = 0;
  private chunk = NOTHING;
  private offset = 0;

  get isEmpty(): boolean {
    return this.heldLength === 0 && this.offset === this.chunk.length;
  }

  /** Call this only once a `take` has come back empty-handed. */
  refill(chunk: Buffer): void {
    this.chunk = chunk;
    this.offset = 0;
  }

  takeBytes(): Buffer | undefined {
    if (this.isEmpty) return undefined;
    const rest = this.chunk.subarray(this.offset);
    this.refill(NOTHING);
    return this.heldLength === 0 ? rest : Buffer.concat([this.releaseHeld(), rest]);
  }

  /** The next line without its end. With `atEnd`, an unfinished one counts too. */
  takeLine(atEnd = false): Buffer | undefined {
    const end = this.chunk.indexOf(LF, this.offset);
    if (end === -1) {
      this.hold(this.chunk.subarray(this.offset));
      this.refill(NOTHING);
      return atEnd && this.heldLength > 0 ? withoutCr(this.releaseHeld()) : undefined;
    }
    const tail = this.chunk.subarray(this.offset, end);
    this.offset = end + 1;
    if (this.heldLength === 0) return withoutCr(tail.subarray(0, LONGEST_LINE));
    this.hold(tail);
    return withoutCr(this.releaseHeld());
  }

  /** The excess of a long line is dropped: as a line of its own, it could pass for a command. */
  private hold(bytes: Buffer): void {
    const length = Math.min(this.heldLength + bytes.length, LONGEST_LINE);
    if (length > this.held.length) {
      this.held = Buffer.concat([this.held], Math.min(length * 2, LONGEST_LINE));
    }
    this.heldLength += bytes.copy(this.held, this.heldLength);
  }

  private releaseHeld(): Buffer {
    const bytes = this.held.subarray(0, this.heldLength);
    this.held = NOTHING;
    this.heldLength = 0;
    return bytes;
  }
}

function withoutCr(bytes: Buffer): Buffer {
  return bytes[bytes.length - 1] === CR ? bytes.subarray(0, -1) : bytes;
}
