import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputBuffer, LONGEST_LINE } from '../../../core/net/input-buffer.js';

function linesFrom(chunks: Buffer[]) {
  const input = new InputBuffer();
  const lines: string[] = [];
  for (const chunk of chunks) {
    input.refill(chunk);
    for (let line = input.takeLine(); line; line = input.takeLine()) lines.push(String(line));
  }
  const last = input.takeLine(true);
  return last ? [...lines, String(last)] : lines;
}

it('gives the same lines however the bytes are cut', () => {
  const line = fc.string({ unit: fc.constantFrom('a', ' ', 'é', '文', '👋') });
  const ended = fc.tuple(line, fc.constantFrom('\n', '\r\n'));
  fc.assert(
    fc.property(fc.array(ended), fc.array(fc.nat(200)), (lines, cuts) => {
      const bytes = Buffer.from(lines.flat().join(''));
      const edges = [0, ...cuts.sort((a, b) => a - b)];
      const chunks = edges.map((edge, index) => bytes.subarray(edge, edges[index + 1]));
      expect(linesFrom(chunks)).toEqual(lines.map(([text]) => text));
    }),
  );
});

it('drops the excess of a long line, and reads on', () => {
  const chunks = Array.from({ length: 40 }, () => Buffer.alloc(65_000, 'x'));
  const lines = linesFrom([...chunks, Buffer.from('QUIT\r\nnext')]);
  expect(lines).toEqual(['x'.repeat(LONGEST_LINE), 'next']);
});

it('hands an unfinished line back as bytes', () => {
  const input = new InputBuffer();
  input.refill(Buffer.from('one\ntw'));
  expect([String(input.takeLine()), input.takeLine()]).toEqual(['one', undefined]);
  input.refill(Buffer.from('o\n'));
  expect(String(input.takeBytes())).toBe('two\n');
  expect(input.isEmpty).toBe(true);
});
