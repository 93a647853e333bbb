import { once } from 'node:events';
import { connect, type Socket } from 'node:net';
import { type Endpoint, formatEndpoint } from './endpoint.js';
import { socketError } from './socket-errors.js';

/**
 * Node abandons one address when it tries the next, by default after 250 ms: less than the round
 * trip to a server on another continent.
 */
const PATIENCE_PER_ADDRESS = 2500;

/** A connected socket, and any bytes of the server's that were read on the way to it. */
export interface Opened {
  readonly socket: Socket;
  readonly early?: Buffer;
}

/** Connects to the first of the host's IPv6 and IPv4 addresses that answers. */
export async function connectTcp(
  endpoint: Endpoint,
  signal: AbortSignal,
  name = formatEndpoint(endpoint),
): Promise<Socket> {
  signal.throwIfAborted();
  const socket = connect({
    ...endpoint,
    autoSelectFamily: true,
    autoSelectFamilyAttemptTimeout: PATIENCE_PER_ADDRESS,
  });
  closeOnError(socket);
  try {
    await once(socket, 'connect', { signal });
    return socket;
  } catch (error) {
    socket.destroy();
    throw socketError(`Cannot connect to ${name}`, error);
  }
}

/**
 * Leaves any error in `errored`, for whoever has the socket next. With no listener it would end the
 * process, and a TLS socket only emits a fault that comes after the handshake, and stays open.
 */
export function closeOnError(socket: Socket): void {
  socket.on('error', (error) => socket.destroy(error));
}

export function tuneSocket(socket: Socket, keepAliveSeconds: number): void {
  socket.setNoDelay(true);
  socket.setKeepAlive(keepAliveSeconds > 0, keepAliveSeconds * 1000);
}
