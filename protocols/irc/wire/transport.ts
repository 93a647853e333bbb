import { isUtf8 } from 'node:buffer';
import { decodeText, type Wire } from 'mudlark/plugin-sdk';
import { concealLine } from '../conceal.js';
import type { IrcLink } from '../settings.js';
import { checkLine } from './line.js';

/** Carries lines over a wire that the hub has dialled, in place of irc-framework's own socket. */
export class Transport {
  linesRead = 0;
  readonly closed: Promise<void>;
  private isLogging = false;

  constructor(
    private readonly link: IrcLink,
    private readonly wire: Wire,
  ) {
    const { prefs } = link.hub;
    const readPref = (): void => {
      this.isLogging = prefs.get('logTraffic', link.account);
    };
    readPref();
    prefs.watch(readPref);
    this.closed = new Promise((resolve) => wire.onClose(() => resolve()));
  }

  read(handler: (line: string) => void): void {
    this.wire.readLines((line) => {
      this.linesRead++;
      if (this.isLogging) this.log('<', line);
      handler(line);
    }, decoderWithFallback(this.link.options.encoding));
  }

  /** Writes at once, past the flood control. */
  write(line: string): void {
    checkLine(line);
    if (this.isLogging) this.log('>', line);
    this.wire.write(`${line}\r\n`);
  }

  private log(direction: string, line: string): void {
    const { hub, account } = this.link;
    hub.notify.debug(`${account.name} ${direction} ${concealLine(line) ?? line}`);
  }
}

/** Gives nothing for Windows-1252, on which the hub falls back by itself. */
function decoderWithFallback(encoding: string): ((line: Buffer) => string) | undefined {
  const fallback = new TextDecoder(encoding);
  if (fallback.encoding === 'windows-1252') return undefined;
  return (line) => (isUtf8(line) ? decodeText(line) : fallback.decode(line));
}
