import type { TelnetLink } from '../account-options.js';
import type { Encoding } from '../text/encodings.js';
import type { Side } from '../wire/negotiator.js';

/** The client's part in one telnet option. */
export interface OptionHandler {
  readonly option: number;
  /** The sides that may perform it. With none, it is refused. */
  readonly sides: readonly Side[];
  /** It was agreed, for the first time or anew. */
  start?(): void;
  stop?(): void;
  receive?(payload: Buffer): void;
  /** The channel of `hub.data` that it carries. */
  readonly channel?: string;
  /** The payload for what a plugin sends on that channel. */
  encodeData?(name: string, value: unknown): Buffer;
  /** Something that it may have told the server has changed: size, encoding or wanted data. */
  refresh?(): void;
}

/** What option handlers have of their connection. */
export interface OptionContext {
  readonly link: TelnetLink;
  encoding(): Encoding;
  /** Sends a subnegotiation. In a string, each character is one byte. */
  send(option: number, payload: Buffer | string): void;
}

export const EITHER_SIDE: readonly Side[] = ['server', 'client'];
