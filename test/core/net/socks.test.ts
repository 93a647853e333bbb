import { once } from 'node:events';
import { TLSSocket } from 'node:tls';
import type { DialOptions } from 'mudlark/plugin-sdk';
import { expect, it } from 'vitest';
import { isLoopback } from '../../../core/net/endpoint.js';
import { scratchFolder, startHub } from '../../support/hub.js';
import { issue, linesOf } from './support.js';

const bytes = (text: string) => Buffer.from(text, 'latin1');
const reply = (code: string) => `\x05${code}\x00\x01\x7f\x00\x00\x01\x00\x00`;
const CONNECT_BY_NAME = bytes('\x05\x01\x00\x03\x08mud.test\x0f\xa0');

/** Dials mud.test:4000 from a world whose proxy the test plays. */
async function dialByProxy(prefs: Record<string, string> = {}, tls?: DialOptions['tls']) {
  const t = await startHub();
  const { account } = await t.world();
  const server = await t.server();
  for (const [key, value] of Object.entries({ proxy: `127.0.0.1:${server.port}`, ...prefs })) {
    t.hub.prefTree.set(`/core/net/${key}`, value, account);
  }
  const dialled = t.hub.net.dial({ host: 'mud.test', port: 4000, account, tls });
  const failure = dialled.catch((error) => error);
  const proxy = await server.accept();
  await proxy.expect(/^\x05(\x01\x00|\x02\x00\x02)/);
  return { t, proxy, dialled, failure };
}

it('leaves the name to the proxy, and keeps a greeting that comes with its reply', async () => {
  const { proxy, dialled } = await dialByProxy();
  proxy.send(bytes('\x05\x00'));
  await proxy.expect(CONNECT_BY_NAME);
  proxy.send(bytes(`${reply('\x00')}Welcome\r\nNa`));
  const wire = await dialled;
  wire.write('hello\n');
  expect(await proxy.nextLine()).toBe('hello');
  proxy.socket.end('me:');
  expect(await linesOf(wire)).toEqual(['Welcome', 'Name:']);
});

it('keeps the words of a server that hangs up at once', async () => {
  const { proxy, dialled } = await dialByProxy();
  proxy.send(bytes('\x05\x00'));
  await proxy.expect(CONNECT_BY_NAME);
  proxy.socket.end(bytes(`${reply('\x00')}Full up\r\n`));
  expect(await linesOf(await dialled)).toEqual(['Full up']);
});

it("checks TLS against the server's name, not the proxy's", async () => {
  const certificate = issue(scratchFolder(), 'mud', { names: 'DNS:mud.test' });
  const { proxy, dialled } = await dialByProxy({ caFile: certificate.path }, true);
  proxy.send(bytes('\x05\x00'));
  await proxy.expect(CONNECT_BY_NAME);
  proxy.send(bytes(reply('\x00')));
  const secure = new TLSSocket(proxy.socket, { isServer: true, ...certificate });
  await once(secure, 'secure');
  secure.end('secret\n');
  expect(await linesOf(await dialled)).toEqual(['secret']);
});

it("logs in with the world's secret, and does not retry a refused login", async () => {
  const { proxy, failure } = await dialByProxy({ proxyUser: 'ann', proxyPassword: 'sesame' });
  proxy.send(bytes('\x05\x02'));
  await proxy.expect(bytes('\x01\x03ann\x06sesame'));
  proxy.send(bytes('\x01\x01'));
  expect(await failure).toMatchObject({ retry: false, message: expect.stringMatching(/login/) });
});

it('says why the proxy did not connect', async () => {
  const { proxy, failure } = await dialByProxy();
  proxy.send(bytes('\x05\x00'));
  await proxy.expect(CONNECT_BY_NAME);
  proxy.send(bytes(reply('\x04')));
  expect((await failure).message).toContain('mud.test:4000: it cannot reach that host');
});

it('says when the proxy is of another kind', async () => {
  const { proxy, failure } = await dialByProxy();
  proxy.send('HTTP/1.1 400 Bad Request\r\n\r\n');
  expect((await failure).message).toContain('does not speak SOCKS5');
});

it('gives up on a silent proxy', async () => {
  const { t, proxy, failure } = await dialByProxy();
  await t.clock.advance(30_000);
  expect(await failure).toMatchObject({ kind: 'timeout' });
  await proxy.closed;
});

it('lets one world go round the proxy', async () => {
  const t = await startHub();
  const { account } = await t.world();
  const [proxy, server] = [await t.server(), await t.server()];
  t.hub.prefTree.set('/core/net/proxy', `socks5://127.0.0.1:${proxy.port}`);
  t.hub.prefTree.set('/core/net/proxyLoopback', true);
  t.hub.prefTree.set('/core/net/proxy', 'none', account);
  (await t.hub.net.dial({ host: '127.0.0.1', port: server.port, account })).write('direct\n');
  expect(await (await server.accept()).nextLine()).toBe('direct');
});

it('dials loopback directly, unless it is told not to', async () => {
  const t = await startHub();
  const [proxy, server] = [await t.server(), await t.server()];
  t.hub.prefTree.set('/core/net/proxy', `127.0.0.1:${proxy.port}`);
  const endpoint = { host: 'localhost', port: server.port };
  (await t.hub.net.dial(endpoint)).write('direct\n');
  expect(await (await server.accept()).nextLine()).toBe('direct');

  t.hub.prefTree.set('/core/net/proxyLoopback', true);
  const failure = t.hub.net.dial(endpoint).catch((error) => error);
  (await proxy.accept()).send('not a proxy');
  expect((await failure).message).toContain('does not speak SOCKS5');
});

it('knows loopback by its spelling', () => {
  const local = [
    '127.0.0.1',
    '127.9.9.9',
    '::1',
    '0:0:0:0:0:0:0:1',
    '::ffff:127.0.0.1',
    'LocalHost',
  ];
  const others = ['128.0.0.1', '127.0.0.1.mud.test', 'localhost.mud.test', '::2', '192.0.2.1'];
  expect([...local, ...others].filter(isLoopback)).toEqual(local);
});

it.each(['http://proxy:8080', 'ann:pw@proxy:1080', 'proxy:99999'])('refuses %s', async (value) => {
  const t = await startHub();
  expect(() => t.hub.prefTree.set('/core/net/proxy', value)).toThrow('HOST:PORT');
});
