import type { Readable } from 'node:stream';
import { UserError } from '../../plugin-sdk/index.js';
import { decodeText, utf16ByteOrder } from '../../plugin-sdk/text/decode.js';

const LINE_FEED = 0x0a;
const LONGEST_LINE = 1024 * 1024;

/**
 * The lines of piped input, however it was saved: UTF-8, UTF-16 or Latin-1, with or without a BOM
 * and CRs. In place of a line that is too long comes an error. Reads no further than it is asked to.
 */
export async function* readLines(input: Readable): AsyncGenerator<string | UserError> {
  const line = new LineBuffer();
  for await (const chunk of withoutUtf16(chunksOf(input))) {
    let start = 0;
    for (let end; (end = chunk.indexOf(LINE_FEED, start)) !== -1; start = end + 1) {
      line.add(chunk.subarray(start, end));
      yield line.take();
    }
    line.add(chunk.subarray(start));
  }
  if (line.length > 0) yield line.take();
}

class LineBuffer {
  length = 0;
  private pieces: Buffer[] = [];

  add(piece: Buffer): void {
    this.length += piece.length;
    if (this.length <= LONGEST_LINE) this.pieces.push(piece);
  }

  take(): string | UserError {
    const { length, pieces } = this;
    this.length = 0;
    this.pieces = [];
    if (length > LONGEST_LINE) {
      return new UserError('A line of input longer than 1 MiB was skipped. Split it up.');
    }
    return decodeText(Buffer.concat(pieces)).replace(/^\ufeff|\r$/g, '');
  }
}

async function* chunksOf(input: Readable): AsyncGenerator<Buffer> {
  try {
    yield* input.iterator({ destroyOnReturn: false });
  } catch {
    // Input that cannot be read, such as a terminal that has hung up, has ended.
  }
}

/** Recodes UTF-16, in which a line feed is not one byte, and passes anything else on. */
async function* withoutUtf16(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  let head: Buffer | undefined = Buffer.alloc(0);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (let chunk of chunks) {
    if (head) {
      chunk = head = Buffer.concat([head, chunk]);
      // It takes two bytes to tell, but an empty line must not wait for the next one.
      if (head.length < 2 && head[0] !== LINE_FEED) continue;
      const byteOrder = utf16ByteOrder(head);
      decoder = byteOrder ? new TextDecoder(byteOrder) : undefined;
      head = undefined;
    }
    yield decoder ? Buffer.from(decoder.decode(chunk, { stream: true })) : chunk;
  }
  if (head) yield head;
}
