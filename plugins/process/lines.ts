import type { Readable } from 'node:stream';
import { decodeText } from 'mudlark/plugin-sdk';

const LONGEST_LINE = 2 ** 20;
const LINE_FEED = 0x0a;

/** Like `node:readline`, but gives up on a line of over 1 MiB, and lets others run between reads. */
export function readLines(
  stream: Readable,
  onLine: (line: string) => void,
  onTooLong: () => void,
): void {
  let pieces: Buffer[] = [];
  let length = 0;
  const finishLine = (): void => {
    const line = decodeText(Buffer.concat(pieces)).trimEnd();
    pieces = [];
    length = 0;
    onLine(line);
  };

  stream.on('data', (chunk: Buffer) => {
    for (let start = 0; start < chunk.length && !stream.destroyed;) {
      const lineFeed = chunk.indexOf(LINE_FEED, start);
      const end = lineFeed === -1 ? chunk.length : lineFeed;
      pieces.push(chunk.subarray(start, end));
      length += end - start;
      if (length > LONGEST_LINE) return onTooLong();
      if (lineFeed !== -1) finishLine();
      start = end + 1;
    }
    stream.pause();
    setImmediate(() => stream.resume());
  });
  stream.on('end', () => length > 0 && finishLine());
}
