import { constants, deflateRawSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { bytes, connectMud, GMCP, MCCP2, SB, WILL } from './harness.js';

const MIB = 1024 * 1024;

/** An open zlib stream of `start`, then so many MiB of one letter, and then `end`. */
function bomb(start: string, mebibytes: number, end: string) {
  const block = (text: string) =>
    deflateRawSync(bytes(text), { finishFlush: constants.Z_SYNC_FLUSH });
  const filler = Array(mebibytes).fill(block('x'.repeat(MIB)));
  return Buffer.concat([bytes(`${SB(MCCP2)}\x78\x9c`), block(start), ...filler, block(end)]);
}

describe('a flood', () => {
  it.each([
    ['line', '', '\r\n', '1 MiB'],
    ['subnegotiation', '\xff\xfa\xc9', '\xff\xf0', '8 MiB'],
  ])(
    'of one compressed %s stays bounded, and leaves other worlds live',
    async (_, start, end, limit) => {
      const flooded = await connectMud();
      const other = await connectMud({}, flooded.t);
      await flooded.exchange(WILL(MCCP2) + WILL(GMCP));
      const before = process.memoryUsage().arrayBuffers;
      flooded.peer.send(bomb(start, 400, `${end}the end\r\n`));
      await flooded.t.waitFor(limit, flooded.conversation);

      await other.exchange('still here\r\n');
      expect(other.shown('text')).toEqual(['still here']);
      expect(flooded.shown('text')).not.toContain('the end');

      await flooded.t.waitFor('the end', flooded.conversation);
      expect(process.memoryUsage().arrayBuffers - before).toBeLessThan(200 * MIB);
      expect(flooded.shown('text').join('').length).toBeLessThan(MIB + 100);
      expect(flooded.shown('warning')).toHaveLength(1);
    },
  );

  it('of endless lines gives one warning, and the connection lives on', async () => {
    const mud = await connectMud();
    const lengths: number[] = [];
    mud.t.hub.signals.on('message-received', ({ message }) => lengths.push(message.text.length));
    await mud.exchange(`${'x'.repeat(3 * MIB)}\r\n`.repeat(2) + 'ok\r\n');
    expect(lengths).toEqual([MIB, MIB, 2]);
    expect(mud.shown('warning')).toHaveLength(1);
  });

  it('stops inflating when the user disconnects', async () => {
    const mud = await connectMud();
    mud.peer.send(bomb('', 400, '\r\nthe end\r\n'));
    await mud.t.waitFor('1 MiB');
    await mud.reconnect();
    await mud.exchange('fresh\r\n');
    expect(mud.shown('text').slice(1)).toEqual(['fresh']);
  });
});
