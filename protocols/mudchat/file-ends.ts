// The two ends of a transfer on disk. A block is at most 1 KiB, so each is read or written at once.
import { closeSync, mkdirSync, openSync, readSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, parse } from 'node:path';
import { expandPath, messageOf, UserError } from 'mudlark/plugin-sdk';

/** Leaves room for a number within the usual 255 bytes. */
const MAX_NAME_BYTES = 200;

/** What a peer's name for a file becomes: one visible file, whatever path or device it names. */
export function safeFileName(offered: string): string {
  const last = offered.split(/[/\\]/).at(-1) ?? '';
  const characters = [...last.replace(/[\p{Cc}\p{Cf}<>:"|?*]/gu, '_')].slice(-MAX_NAME_BYTES);
  while (Buffer.byteLength(characters.join('')) > MAX_NAME_BYTES) characters.shift();
  const name = characters.join('').replace(/^[.\s-]+|[.\s]+$/g, '') || 'download';
  return /^(?:con|prn|aux|nul|com\d|lpt\d)(?:\.|$)/i.test(name) ? `_${name}` : name;
}

export class Upload {
  readonly name: string;
  readonly size: number;
  remaining: number;
  private readonly descriptor: number;

  constructor(written: string) {
    const path = expandPath(written.replace(/^"(.*)"$/, '$1'));
    try {
      const stats = statSync(path);
      if (!stats.isFile()) throw new Error('it is not a file');
      this.size = this.remaining = stats.size;
      this.descriptor = openSync(path, 'r');
    } catch (error) {
      throw new UserError(`Cannot send ${path}: ${messageOf(error)}.`);
    }
    // A comma ends the name on the wire.
    this.name = basename(path).replaceAll(',', '_');
  }

  /** The last block is padded with zeros. */
  read(blockSize: number): Buffer {
    const block = Buffer.alloc(blockSize);
    const wanted = Math.min(blockSize, this.remaining);
    if (readSync(this.descriptor, block, 0, wanted, null) < wanted) {
      throw new Error('the file has shrunk');
    }
    this.remaining -= wanted;
    return block;
  }

  close(): void {
    closeSync(this.descriptor);
  }
}

export class Download {
  readonly path: string;
  remaining: number;
  private readonly descriptor: number;

  constructor(
    folder: string,
    readonly name: string,
    readonly size: number,
  ) {
    this.remaining = size;
    mkdirSync(folder, { recursive: true, mode: 0o700 });
    [this.path, this.descriptor] = createNew(folder, name);
  }

  write(block: Buffer): void {
    const data = block.subarray(0, this.remaining);
    writeFileSync(this.descriptor, data);
    this.remaining -= data.length;
  }

  /** A file that is not whole is removed. */
  close(): void {
    closeSync(this.descriptor);
    if (this.remaining > 0) rmSync(this.path, { force: true });
  }
}

/** `wx` neither replaces a file nor follows a link. */
function createNew(folder: string, wanted: string): [path: string, descriptor: number] {
  const { name, ext } = parse(wanted);
  for (let number = 1; ; number++) {
    const path = join(folder, number === 1 ? wanted : `${name}-${number}${ext}`);
    try {
      return [path, openSync(path, 'wx', 0o600)];
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw error;
    }
  }
}
