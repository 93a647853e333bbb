import { createInflate } from 'node:zlib';

/** Each piece is one turn of the event loop, so that a flood leaves other worlds live. */
const PIECE_BYTES = 64 * 1024;

/** One zlib stream that is followed, at a point that only zlib can tell, by plain bytes. */
export class Inflater {
  /** Why the stream ended, if it was damaged. */
  error: Error | undefined;
  /** Once the stream has ended: the bytes of the last input that came after it. */
  rest: Buffer | undefined;

  private readonly zlib = createInflate({ chunkSize: PIECE_BYTES });
  private wake: (() => void) | undefined;

  constructor() {
    this.zlib.on('error', (error) => (this.error = error));
    for (const event of ['readable', 'end', 'close']) this.zlib.on(event, () => this.wake?.());
  }

  /** Yields the output piece by piece, and inflates no further ahead than it is read. */
  async *inflate(input: Buffer): AsyncGenerator<Buffer> {
    const readBefore = this.zlib.bytesWritten;
    let isWritten = false;
    this.zlib.write(input, () => {
      isWritten = true;
      this.wake?.();
    });

    for (;;) {
      const piece = this.zlib.read() as Buffer | null;
      if (piece) yield piece;
      else if (isWritten || this.zlib.closed || this.zlib.readableEnded) break;
      else await new Promise<void>((resolve) => (this.wake = resolve));
    }

    // No `end` event comes if the stream ends exactly with an input, but the next is left unread.
    const read = this.zlib.bytesWritten - readBefore;
    if (read < input.length) this.rest = input.subarray(read);
  }

  close(): void {
    this.zlib.destroy();
  }
}
