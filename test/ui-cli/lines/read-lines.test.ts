import { Readable } from 'node:stream';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readLines } from '../../../ui-cli/lines/read-lines.js';

async function linesOf(chunks) {
  const lines = [];
  for await (const line of readLines(Readable.from(chunks))) lines.push(line);
  return lines;
}

const TEXT = 'say café\r\n\r\nlook';

describe('piped input', () => {
  it.each([
    ['UTF-8', Buffer.from(TEXT)],
    ['UTF-8 with a BOM', Buffer.from(`\ufeff${TEXT}`)],
    ['Latin-1', Buffer.from(TEXT, 'latin1')],
    ['UTF-16LE', Buffer.from(`\ufeff${TEXT}`, 'utf16le')],
    ['UTF-16BE', Buffer.from(`\ufeff${TEXT}`, 'utf16le').swap16()],
  ])('reads %s the same wherever it is cut', async (_name, bytes) => {
    await fc.assert(
      fc.asyncProperty(fc.uniqueArray(fc.nat(bytes.length)), async (cuts) => {
        const ends = [...cuts.sort((a, b) => a - b), bytes.length];
        const chunks = ends.map((end, index) => bytes.subarray(ends[index - 1] ?? 0, end));
        expect(await linesOf(chunks)).toEqual(['say café', '', 'look']);
      }),
    );
  });

  it('gives an error in place of a line over 1 MiB, and reads on', async () => {
    const [longest, tooLong, next] = await linesOf([
      Buffer.from(`${'x'.repeat(2 ** 20)}\n${'x'.repeat(2 ** 20 + 1)}\nlook\n`),
    ]);
    expect(longest).toHaveLength(2 ** 20);
    expect(tooLong.message).toContain('1 MiB');
    expect(next).toBe('look');
  });
});
