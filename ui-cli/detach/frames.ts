// A frame is one byte for its kind, four for its length, and then raw bytes or JSON.
const BYTES = 0;
const JSON_TEXT = 1;
const HEADER_LENGTH = 5;
const LONGEST_FRAME = 64 * 1024 * 1024;

export function encodeFrame(content: Buffer | object): Buffer {
  const isBytes = Buffer.isBuffer(content);
  const body = isBytes ? content : Buffer.from(JSON.stringify(content));
  const header = Buffer.alloc(HEADER_LENGTH);
  header.writeUInt8(isBytes ? BYTES : JSON_TEXT, 0);
  header.writeUInt32BE(body.length, 1);
  return Buffer.concat([header, body]);
}

/** Finds the frames in a stream, however it is cut. */
export class FrameDecoder {
  private chunks: Buffer[] = [];
  private held = 0;
  private needed = HEADER_LENGTH;

  /** Gives a `Buffer` or a parsed value for each frame that is now whole. Throws on nonsense. */
  write(chunk: Buffer): unknown[] {
    this.chunks.push(chunk);
    this.held += chunk.length;
    if (this.held < this.needed) return [];

    const frames: unknown[] = [];
    let rest = Buffer.concat(this.chunks);
    while (rest.length >= (this.needed = lengthOfFrame(rest))) {
      const body = rest.subarray(HEADER_LENGTH, this.needed);
      frames.push(rest[0] === BYTES ? body : JSON.parse(body.toString()));
      rest = rest.subarray(this.needed);
    }
    this.chunks = [rest];
    this.held = rest.length;
    return frames;
  }
}

/** As far as the bytes so far can tell. */
function lengthOfFrame(start: Buffer): number {
  if (start.length < HEADER_LENGTH) return HEADER_LENGTH;
  const length = start.readUInt32BE(1);
  if (start.readUInt8(0) > JSON_TEXT || length > LONGEST_FRAME) throw new Error('Not a frame.');
  return HEADER_LENGTH + length;
}
