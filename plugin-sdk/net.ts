import type { Account } from './accounts.js';
import type { Outcome, Registration } from './lifetime.js';

export interface TlsOptions {
  /** The name that the certificate must be for. Defaults to the host. */
  readonly servername?: string;
  readonly alpn?: readonly string[];
  /** The path of a PEM file with a client certificate and its key. */
  readonly clientCertificate?: string;
}

export interface DialOptions {
  readonly host: string;
  readonly port: number;
  readonly tls?: boolean | TlsOptions;
}

/**
 * An open connection. Nothing is read until `read` or `readLines` is called, and a later call
 * takes over from an earlier one. While a handler's promise is pending, reading pauses.
 */
export interface Wire {
  readonly secure: boolean;
  readonly remoteAddress: string;
  readonly localAddress: string;
  read(handler: (chunk: Buffer) => Outcome): void;
  /** Reads lines that end in LF or CRLF, with `decodeText` by default. A line is cut at 1 MiB. */
  readLines(handler: (line: string) => Outcome, decode?: (line: Buffer) => string): void;
  /** For a handler that makes much of one chunk: resolves when the hub can take more, or on close. */
  ready(): Promise<void>;
  /** Strings go as UTF-8. A peer that leaves 16 MiB unread is dropped. */
  write(data: string | Uint8Array): void;
  /** Resolves when what was written has left, or the wire has closed. */
  drained(): Promise<void>;
  /** Turns to TLS on a dialled connection. It fails if anything that was received is still unread. */
  startTls(options?: TlsOptions): Promise<void>;
  /** Calls back once, after the last data was handled. A clean close gives no error. */
  onClose(handler: (error?: Error) => void): void;
  /** Closes it. What was written has two seconds to leave: after much data, await `drained` first. */
  close(): void;
}

export interface Listener extends Registration {
  readonly port: number;
}

/** Sockets with the user's proxy, time-outs and trusted certificates. They close with their owner. */
export interface Net {
  /** Rejects with a `ConnectionError`. With an account, that world's prefs apply. */
  dial(options: DialOptions & { account?: Account }): Promise<Wire>;
  /** Listens on loopback unless a host is given, and on a free port unless one is given. */
  listen(
    options: { host?: string; port?: number },
    onConnection: (wire: Wire) => Outcome,
  ): Promise<Listener>;
}
