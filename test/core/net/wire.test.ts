import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { describe, expect, it, onTestFinished } from 'vitest';
import { assembleHub } from '../../../core/assemble-hub.js';
import { BackPressure } from '../../../core/kernel/back-pressure.js';
import { Clock } from '../../../core/kernel/clock.js';
import { MOST_UNSENT } from '../../../core/net/socket-wire.js';
import { startHub } from '../../support/hub.js';
import { closeOf, linesOf, listen } from './support.js';

const host = '127.0.0.1';
const hasIpv6 = Object.values(networkInterfaces()).some((addresses) =>
  addresses?.some(({ address }) => address === '::1'),
);

async function connected() {
  const t = await startHub();
  const server = await t.server();
  const owner = t.hub.child();
  const wire = await owner.net.dial({ host, port: server.port });
  return { t, owner, wire, peer: await server.accept() };
}

describe('dialling', () => {
  it('reaches an IPv4 server by a name', async () => {
    const t = await startHub();
    const port = await listen(createServer((socket) => socket.end('hello\r\nlast')));
    const wire = await t.hub.net.dial({ host: 'localhost', port });
    expect([wire.remoteAddress, wire.secure]).toEqual([host, false]);
    expect(await linesOf(wire)).toEqual(['hello', 'last']);
  });

  it.skipIf(!hasIpv6)('reaches an IPv6 address, with or without brackets', async () => {
    const t = await startHub();
    const port = await listen(createServer(), '::1');
    for (const address of ['::1', '[::1]']) {
      expect((await t.hub.net.dial({ host: address, port })).remoteAddress).toBe('::1');
    }
  });

  it('names a refusal, which is worth retrying', async () => {
    const t = await startHub();
    const server = await t.server();
    await server.close();
    await expect(t.hub.net.dial({ host: 'localhost', port: server.port })).rejects.toMatchObject({
      retry: true,
      message: expect.stringContaining(`localhost:${server.port}: the connection was refused`),
    });
  });

  it.each([0, 65536, 1.5, NaN])('refuses the port %d', async (port) => {
    const t = await startHub();
    await expect(t.hub.net.dial({ host, port })).rejects.toMatchObject({ kind: 'settings' });
  });

  it("gives up on a silent server after the world's time-out", async () => {
    const t = await startHub();
    const { account } = await t.world();
    t.hub.prefTree.set('/core/net/timeout', 5, account);
    const server = await t.server();
    const failure = t.hub.net.dial({ host, port: server.port, tls: true, account }).catch((e) => e);
    const peer = await server.accept();
    await peer.expect(/\x16\x03/);
    await t.clock.advance(5000);
    expect(await failure).toMatchObject({ kind: 'timeout', message: expect.stringMatching(/5 s/) });
    await peer.closed;
  });

  it('aborts when its owner ends', async () => {
    const t = await startHub();
    const server = await t.server();
    const owner = t.hub.child();
    const failure = owner.net.dial({ host, port: server.port, tls: true }).catch((e) => e);
    const peer = await server.accept();
    owner.dispose();
    expect(await failure).toMatchObject({ kind: 'cancelled' });
    await peer.closed;
  });
});

describe('a wire', () => {
  it('closes only after the last data was handled, however late the reader', async () => {
    const { wire, peer } = await connected();
    const events: string[] = [];
    const closed = closeOf(wire).then((error) => events.push(`closed ${error}`));
    peer.send('a\nb\nc');
    peer.close();
    await once(peer.socket, 'finish');
    wire.readLines(async (line) => {
      events.push(`begin ${line}`);
      await nextTurn();
      events.push(`end ${line}`);
    });
    await closed;
    expect(events.join()).toBe('begin a,end a,begin b,end b,begin c,end c,closed undefined');
  });

  it('delivers what came before a reset, and then the error', async () => {
    const { wire, peer } = await connected();
    const lines: string[] = [];
    wire.readLines(async (line) => {
      if (lines.push(line) > 1) return;
      peer.reset();
      await peer.closed;
      await nextTurn();
    });
    peer.send('a\nb\nc\n');
    expect(await closeOf(wire)).toMatchObject({ message: expect.stringMatching(/reset/) });
    expect(lines).toEqual(['a', 'b', 'c']);
  });

  it('tells of a close with no reader, and tells a late handler too', async () => {
    const { wire, peer } = await connected();
    peer.close();
    expect([await closeOf(wire), await closeOf(wire)]).toEqual([undefined, undefined]);
  });

  it.each([
    ['throws', () => JSON.parse('{')],
    ['rejects', async () => JSON.parse('{')],
  ])('ends with the error of a handler that %s', async (_, handler) => {
    const { wire, peer } = await connected();
    wire.read(handler);
    peer.send('x');
    expect(await closeOf(wire)).toBeInstanceOf(SyntaxError);
    await peer.closed;
  });

  it('passes the rest of a packet to a reader that takes over', async () => {
    const { wire, peer } = await connected();
    const rest = new Promise((resolve) => wire.readLines(() => wire.read(resolve)));
    peer.send('header\r\nraw\r\nbytes');
    expect(String(await rest)).toBe('raw\r\nbytes');
  });

  it("reads lines through the reader's decoder", async () => {
    const { wire, peer } = await connected();
    const line = new Promise((resolve) => wire.readLines(resolve, (raw) => raw.toString('hex')));
    peer.send('ab\r\n');
    expect(await line).toBe('6162');
  });

  it('lets the event loop turn between the chunks of a flood', async () => {
    const { wire, peer } = await connected();
    let sinceTurn = 0;
    let most = 0;
    let total = 0;
    wire.read(({ length }) => {
      if (sinceTurn === 0) setImmediate(() => (sinceTurn = 0));
      most = Math.max(most, (sinceTurn += length));
      total += length;
    });
    peer.socket.end(Buffer.alloc(20_000_000));
    await closeOf(wire);
    expect(total).toBe(20_000_000);
    expect(most).toBeLessThanOrEqual(256 * 1024);
  });

  it('reads nothing while back-pressure is held', async () => {
    const { hub, services } = await assembleHub({ ephemeral: true }, new Clock());
    onTestFinished(() => hub.close());
    const server = createServer((socket) => socket.end('hello\n', () => server.emit('sent')));
    const sent = once(server, 'sent');
    const hold = services.resolve(BackPressure).hold();
    const wire = await hub.net.dial({ host, port: await listen(server) });
    const lines: string[] = [];
    wire.readLines((line) => void lines.push(line));
    await sent;
    for (let turn = 0; turn < 10; turn++) await nextTurn();
    expect(lines).toEqual([]);
    const ready = wire.ready().then(() => 'ready');
    expect(await Promise.race([ready, nextTurn('waiting')])).toBe('waiting');
    hold.dispose();
    await closeOf(wire);
    expect([await ready, lines]).toEqual(['ready', ['hello']]);
  });

  it('sends its last words and reads no more when its owner ends', async () => {
    const { owner, wire, peer } = await connected();
    const lines: string[] = [];
    wire.readLines((line) => {
      lines.push(line);
      wire.write('bye\n');
      owner.dispose();
    });
    peer.send('one\ntwo\n');
    await peer.closed;
    expect([String(peer.received), lines]).toEqual(['bye\n', ['one']]);
  });

  it('drains once the peer reads', async () => {
    const { wire, peer } = await connected();
    peer.socket.removeAllListeners('data').pause();
    wire.write(Buffer.alloc(MOST_UNSENT - 1));
    const drained = wire.drained().then(() => 'drained');
    expect(await Promise.race([drained, nextTurn('waiting')])).toBe('waiting');
    peer.socket.resume();
    expect(await drained).toBe('drained');
  });

  it('runs short writes together while the peer does not read, and loses none', async () => {
    const { wire, peer } = await connected();
    peer.socket.pause();
    wire.write(Buffer.alloc(MOST_UNSENT / 2, '.'));
    const words = Array.from({ length: 10_000 }, (_, number) => `${number} `);
    for (const word of words) await wire.write(word);
    expect(wire['socket'].writableBuffer.length).toBeLessThan(10);
    peer.socket.resume();
    await peer.expect(' 9999 ');
    expect(peer.received.toString('latin1', MOST_UNSENT / 2)).toBe(words.join(''));
  });

  it('drops a peer that never reads', async () => {
    const { wire, peer } = await connected();
    peer.socket.pause();
    const block = Buffer.alloc(MOST_UNSENT / 4);
    for (let count = 0; count < 12; count++) wire.write(block);
    await wire.drained();
    expect(await closeOf(wire)).toMatchObject({
      message: expect.stringMatching(/stopped reading/),
    });
  });
});

describe('listening', () => {
  it('serves on loopback until its owner ends', async () => {
    const t = await startHub();
    const owner = t.hub.child();
    const { port } = await owner.net.listen({}, (wire) => wire.write(`${wire.localAddress}\n`));
    const wire = await t.hub.net.dial({ host, port });
    expect(await new Promise((resolve) => wire.readLines(resolve))).toBe(host);
    owner.dispose();
    await closeOf(wire);
    await expect(once(connect(port, host), 'connect')).rejects.toThrow('ECONNREFUSED');
  });

  it('says when the port is taken', async () => {
    const t = await startHub();
    const { port } = await t.server();
    await expect(t.hub.net.listen({ port }, () => undefined)).rejects.toThrow('port is in use');
  });
});
