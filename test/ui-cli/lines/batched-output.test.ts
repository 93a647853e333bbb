import { once } from 'node:events';
import { PassThrough } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { BatchedOutput } from '../../../ui-cli/lines/batched-output.js';

function slowReader({ isAttached = false } = {}) {
  const stream = new PassThrough({ highWaterMark: 8, encoding: 'utf8' });
  const holds = new Set();
  const frontend = {
    hub: { signal: new AbortController().signal },
    hold() {
      const hold = { dispose: () => holds.delete(hold) };
      holds.add(hold);
      return hold;
    },
  };
  return { stream, holds, output: new BatchedOutput({ output: stream, isAttached }, frontend) };
}

describe('batched output', () => {
  it("writes a turn's text at once", async () => {
    const { stream, output } = slowReader();
    output.write('a');
    output.write('b');
    expect(await once(stream, 'data')).toEqual(['ab']);
  });

  it('holds the sockets until the reader has caught up', async () => {
    const { stream, holds, output } = slowReader();
    output.write('x'.repeat(100));
    output.flush();
    expect(holds.size).toBe(1);
    await once(stream.resume(), 'drain');
    expect(holds.size).toBe(0);
  });

  it('never holds them for an attached terminal', () => {
    const { holds, output } = slowReader({ isAttached: true });
    output.write('x'.repeat(100));
    output.flush();
    expect(holds.size).toBe(0);
  });
});
