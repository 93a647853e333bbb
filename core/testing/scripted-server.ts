import { once } from 'node:events';
import { type AddressInfo, createServer, type Socket } from 'node:net';
import { Watcher } from './watcher.js';

/** The server's end of one connection. `nextLine` and `expect` read on from where the last one stopped. */
export interface Peer {
  readonly socket: Socket;
  /** All that the client has sent. */
  readonly received: Buffer;
  /** Resolves when the connection has closed. */
  readonly closed: Promise<void>;
  send(data: string | Uint8Array): void;
  /** The client's next line, as UTF-8 and without its ending. */
  nextLine(): Promise<string>;
  /** Waits for the client to send this, and gives the match. A regex sees one character per byte. */
  expect(wanted: string | Uint8Array | RegExp): Promise<string>;
  close(): void;
  /** Drops the connection with a TCP reset. */
  reset(): void;
}

/** A server on a real loopback socket, which says only what the test makes it say. */
export interface ScriptedServer {
  readonly port: number;
  /** The next connection. */
  accept(): Promise<Peer>;
  /** Stops listening, and drops its connections. */
  close(): Promise<void>;
}

export async function startScriptedServer(): Promise<ScriptedServer> {
  const watcher = new Watcher();
  const peers: Peer[] = [];
  let accepted = 0;
  const server = createServer({ noDelay: true }, (socket) => {
    peers.push(new SocketPeer(socket));
    watcher.changed();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    port: (server.address() as AddressInfo).port,
    accept: () =>
      watcher.until(
        () => (accepted < peers.length ? peers[accepted++] : undefined),
        () => 'No client connected.',
      ),
    async close() {
      for (const peer of peers) peer.socket.destroy();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}

class SocketPeer implements Peer {
  received = Buffer.alloc(0);
  readonly closed: Promise<void>;
  private readonly watcher = new Watcher();
  private position = 0;

  constructor(readonly socket: Socket) {
    this.closed = new Promise((resolve) => socket.once('close', () => resolve()));
    // A client that resets the connection is the test's to notice, through `closed`.
    socket.on('error', () => undefined);
    socket.on('data', (chunk) => {
      this.received = Buffer.concat([this.received, chunk]);
      this.watcher.changed();
    });
  }

  send(data: string | Uint8Array): void {
    this.socket.write(data);
  }

  async nextLine(): Promise<string> {
    return (await this.expect(/^[^\n]*\n/)).replace(/\r?\n$/, '');
  }

  expect(wanted: string | Uint8Array | RegExp): Promise<string> {
    const unread = (): Buffer => this.received.subarray(this.position);
    return this.watcher.until(
      () => {
        const bytes = unread();
        const [start, length] = find(bytes, wanted);
        if (start === -1) return undefined;
        this.position += start + length;
        return bytes.toString('utf8', start, start + length);
      },
      () =>
        `The client did not send ${String(wanted)}. It sent ${JSON.stringify(String(unread()))}.`,
    );
  }

  close(): void {
    this.socket.end();
  }

  reset(): void {
    this.socket.resetAndDestroy();
  }
}

function find(
  bytes: Buffer,
  wanted: string | Uint8Array | RegExp,
): [start: number, length: number] {
  if (!(wanted instanceof RegExp)) return [bytes.indexOf(wanted), Buffer.byteLength(wanted)];
  const match = wanted.exec(bytes.toString('latin1'));
  return match ? [match.index, match[0].length] : [-1, 0];
}
