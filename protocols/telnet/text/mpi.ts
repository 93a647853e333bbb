import { ByteBuffer } from '../wire/byte-buffer.js';

const MAX_BODY_BYTES = 1024 * 1024;
const LINE_FEED = 0x0a;

const MARK = '~$#E';
const HEADER = /^\r?~\$#E([A-Z])(\d{0,7})\r?\n$/;
const START_OF_HEADER = /^\r?(~(\$(#(E([A-Z]\d{0,7}\r?)?)?)?)?)?$/;

export interface MpiEvents {
  text(bytes: Buffer): void;
  message(letter: string, body: Buffer): void;
}

export function mpiFrame(letter: string, body: Buffer): Buffer {
  return Buffer.concat([Buffer.from(`${MARK}${letter}${body.length || ''}\n`), body]);
}

/** Takes MPI, MUME's remote editing, out of the text. It counts bytes, so lines cannot carry it. */
export class MpiFilter {
  /** The line so far, while it may yet be a header. */
  private lineStart: string | undefined = '';
  private open: { letter: string; length: number; body: ByteBuffer } | undefined;

  constructor(private readonly events: MpiEvents) {}

  write(bytes: Buffer): void {
    for (let at = 0; at < bytes.length;) {
      const { open } = this;
      const end = open
        ? at + open.length - open.body.length
        : bytes.indexOf(LINE_FEED, at) + 1 || bytes.length;
      if (open) open.body.append(bytes.subarray(at, end));
      else this.readLinePiece(bytes.subarray(at, end));
      this.deliverIfWhole();
      at = end;
    }
  }

  /** A prompt has ended, so a header may follow. */
  startLine(): void {
    if (this.lineStart) this.events.text(Buffer.from(this.lineStart, 'latin1'));
    this.lineStart = '';
  }

  private readLinePiece(piece: Buffer): void {
    const held = this.lineStart;
    this.lineStart = piece.at(-1) === LINE_FEED ? '' : undefined;
    if (held === undefined) return this.events.text(piece);

    const line = held + piece.toString('latin1');
    const [, letter, digits] = HEADER.exec(line) ?? [];
    if (letter && Number(digits) <= MAX_BODY_BYTES) {
      this.open = { letter, length: Number(digits), body: new ByteBuffer() };
    } else if (START_OF_HEADER.test(line)) {
      this.lineStart = line;
    } else {
      this.events.text(Buffer.from(line, 'latin1'));
    }
  }

  private deliverIfWhole(): void {
    const { open } = this;
    if (!open || open.body.length < open.length) return;
    this.open = undefined;
    this.events.message(open.letter, open.body.take());
  }
}
