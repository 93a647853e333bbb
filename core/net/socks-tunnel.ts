import type { Socket } from 'node:net';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { SocksClient } from 'socks';
import { ConnectionError, messageOf } from '../../plugin-sdk/index.js';
import { type Endpoint, formatEndpoint } from './endpoint.js';
import { connectTcp, type Opened } from './tcp.js';

export interface Proxy extends Endpoint {
  readonly user: string;
  readonly password: string;
}

/** The caller's signal is the real time limit, so the library's own must never be the first. */
const LIBRARY_TIMEOUT = 2 ** 31 - 1;

/** RFC 1928 and RFC 1929 give a host name, user name and password one byte of length each. */
const LONGEST_FIELD = 255;

/** The replies of RFC 1928, section 6, under the library's names for them. */
const REFUSALS: Readonly<Record<string, string>> = {
  NotAllowed: 'its rules do not allow it.',
  NetworkUnreachable: 'it cannot reach that network.',
  HostUnreachable: 'it cannot reach that host.',
  ConnectionRefused: 'the connection was refused. Check the port, and that the server is up.',
  TTLExpired: 'the host did not answer in time.',
};

/** Connects through a SOCKS5 proxy, which looks up the name itself. */
export async function openTunnel(
  proxy: Proxy,
  destination: Endpoint,
  signal: AbortSignal,
): Promise<Opened> {
  const fields = [destination.host, proxy.user, proxy.password];
  if (fields.some((text) => Buffer.byteLength(text) > LONGEST_FIELD)) {
    const limit = `A SOCKS5 host name, user name or password has at most ${LONGEST_FIELD} bytes.`;
    throw new ConnectionError('settings', limit);
  }
  const socket = await connectTcp(proxy, signal, `the proxy ${formatEndpoint(proxy)}`);
  const abandon = (): void => void socket.destroy();
  signal.addEventListener('abort', abandon);
  try {
    const { host, port, user: userId, password } = proxy;
    await SocksClient.createConnection({
      command: 'connect',
      proxy: { type: 5, host, port, userId, password },
      destination,
      existing_socket: socket,
      timeout: LIBRARY_TIMEOUT,
    });
    return { socket, early: await collectEarlyBytes(socket) };
  } catch (error) {
    socket.destroy();
    throw proxyError(proxy, destination, messageOf(error));
  } finally {
    signal.removeEventListener('abort', abandon);
  }
}

/**
 * A greeting may come in the same packet as the proxy's reply. The library emits it as `data` on
 * the next turn and then resumes the socket, which a `readable` listener keeps from flowing away.
 */
async function collectEarlyBytes(socket: Socket): Promise<Buffer | undefined> {
  let early: Buffer | undefined;
  const keep = (bytes: Buffer): void => void (early = bytes);
  socket.on('readable', () => undefined).on('data', keep);
  await nextTurn();
  socket.off('data', keep);
  return early;
}

/** The library's own error is not kept as the cause, since it holds the password. */
function proxyError(proxy: Proxy, destination: Endpoint, message: string): ConnectionError {
  const name = `The proxy ${formatEndpoint(proxy)}`;
  if (/authentication/i.test(message)) {
    const advice = 'Check /core/net/proxyUser and /core/net/proxyPassword.';
    return new ConnectionError('settings', `${name} refused the login. ${advice}`);
  }
  if (/invalid socks version/i.test(message)) {
    return new ConnectionError('settings', `${name} does not speak SOCKS5. Check /core/net/proxy.`);
  }
  const reason = REFUSALS[message.split(' - ').at(-1) ?? ''] ?? `${message}.`;
  const target = formatEndpoint(destination);
  return new ConnectionError('network', `${name} did not connect to ${target}: ${reason}`);
}
