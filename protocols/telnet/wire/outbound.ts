import { constants, deflateRawSync } from 'node:zlib';

/** RFC 1950: deflate, with a 32 KiB window. */
const ZLIB_HEADER = Buffer.of(0x78, 0x9c);

/** Writes to the server, plainly or through MCCP3 compression. */
export class Outbound {
  private isCompressing = false;

  constructor(private readonly send: (bytes: Buffer) => void) {}

  write(bytes: Buffer): void {
    // Writes share no dictionary, so that the size of one tells nothing of a password in another.
    const options = { finishFlush: constants.Z_SYNC_FLUSH };
    this.send(this.isCompressing ? deflateRawSync(bytes, options) : bytes);
  }

  startCompressing(): void {
    this.send(ZLIB_HEADER);
    this.isCompressing = true;
  }

  /** A server that withdraws MCCP3 has stopped inflating, and would take a trailer for typing. */
  stopCompressing(): void {
    this.isCompressing = false;
  }
}
