import { randomBytes } from 'node:crypto';
import type { Wire } from 'mudlark/plugin-sdk';
import { COMMAND, type Dialect, encodeFrame, STAMP_BYTES } from './wire-format.js';

/** What one family of commands does with them, by command. */
export type Handlers = Readonly<Record<number, (peer: Peer, data: Buffer) => unknown>>;

/** The other end of a call that was answered. */
export class Peer {
  /** What the user calls them. It is unique, where what they call themselves need not be. */
  name: string;
  client = 'an unknown client';
  /** The user ended the call. */
  dismissed = false;
  private readonly stamp = randomBytes(STAMP_BYTES);

  /** `signal` aborts when the call ends. */
  constructor(
    private readonly wire: Wire,
    readonly dialect: Dialect,
    public claimedName: string,
    readonly signal: AbortSignal,
  ) {
    this.name = claimedName;
  }

  get address(): string {
    return this.wire.remoteAddress;
  }

  /** Text goes as UTF-8, which never holds the byte that ends a command. */
  send(command: number, content: string | Buffer = ''): void {
    if (this.signal.aborted) return;
    // Clients written in C take a zero for the end of all that they have read.
    const data = typeof content === 'string' ? Buffer.from(content.replaceAll('\0', '')) : content;
    this.wire.write(encodeFrame(this.dialect, { command, data }, this.stamp));
  }

  /** Has their client print a notice. */
  tell(text: string): void {
    this.send(COMMAND.message, `\n${text}\n`);
  }

  hangUp(): void {
    this.dismissed = true;
    this.wire.close();
  }
}
