import { once } from 'node:events';
import { isIP, type Socket } from 'node:net';
import { connect, type TLSSocket } from 'node:tls';
import { domainToASCII } from 'node:url';
import { ConnectionError, type TlsOptions } from '../../plugin-sdk/index.js';
import { type Endpoint, formatEndpoint } from './endpoint.js';
import { codeOf, isTlsError, socketError } from './socket-errors.js';
import { closeOnError } from './tcp.js';
import { loadSecureContext } from './tls-files.js';

export interface Handshake extends TlsOptions {
  /** The name that the certificate must be for, and the port that was dialled. */
  readonly peer: Endpoint;
  readonly caFile: string;
}

/** Encrypts a connection. The caller must still judge the certificate, before anything is sent. */
export async function shakeHands(
  plain: Socket,
  { peer, caFile, alpn, clientCertificate = '' }: Handshake,
  signal: AbortSignal,
): Promise<TLSSocket> {
  let socket: TLSSocket | undefined;
  try {
    const secureContext = await loadSecureContext(caFile, clientCertificate);
    if (plain.readableLength > 0) throw notTls(peer);
    if (!plain.writable) throw plain.errored ?? new Error('the other side closed the connection.');
    socket = connect({
      socket: plain,
      host: peer.host,
      // Node sends no SNI unless told to, and RFC 6066, section 3, forbids an address in it.
      servername: isIP(peer.host) ? undefined : domainToASCII(peer.host).replace(/\.$/, ''),
      ALPNProtocols: alpn && [...alpn],
      secureContext,
      rejectUnauthorized: false,
    });
    closeOnError(socket);
    await once(socket, 'secureConnect', { signal });
    return socket;
  } catch (error) {
    socket?.destroy();
    plain.destroy();
    throw handshakeError(peer, error);
  }
}

function notTls(peer: Endpoint): ConnectionError {
  const advice = 'Check the port, or connect without TLS.';
  return new ConnectionError('encryption', `${formatEndpoint(peer)} does not speak TLS. ${advice}`);
}

function handshakeError(peer: Endpoint, cause: unknown): ConnectionError {
  if (/WRONG_VERSION_NUMBER|PACKET_LENGTH_TOO_LONG/.test(codeOf(cause))) return notTls(peer);
  const what = `The TLS handshake with ${formatEndpoint(peer)} failed`;
  const error = socketError(what, cause);
  // Unlike a fault on the way, a disagreement about ciphers or versions will be the same next time.
  return isTlsError(cause) ? new ConnectionError('encryption', error.message, { cause }) : error;
}
