import type { Outcome } from 'mudlark/plugin-sdk';
import { Inflater } from './inflater.js';
import { TelnetParser, type TelnetEvents } from './parser.js';

export interface InboundEvents extends TelnetEvents {
  /** The stream is plain again: by the server's choice, or else because it was damaged. */
  compressionEnded(error: Error | undefined): void;
  /** Resolves when more may be inflated, or with false when the rest is no longer wanted. */
  readyForMore(): Promise<boolean>;
}

/** Feeds the parser from a stream that goes into and out of MCCP2 compression. */
export class Inbound {
  private readonly parser: TelnetParser;
  private inflater: Inflater | undefined;

  constructor(private readonly events: InboundEvents) {
    this.parser = new TelnetParser(events);
  }

  /** Plain chunks are handled on return. Where a promise comes back, await it before the next. */
  read(chunk: Buffer): Outcome {
    const compressed = this.inflater ? chunk : this.parser.parse(chunk);
    return compressed && this.readCompressed(compressed);
  }

  close(): void {
    this.inflater?.close();
  }

  private async readCompressed(chunk: Buffer): Promise<void> {
    let input: Buffer | undefined = chunk;
    while (input) {
      const inflater = (this.inflater ??= new Inflater());
      for await (const piece of inflater.inflate(input)) {
        if (!(await this.events.readyForMore())) return;
        this.parseInflated(piece);
      }
      if (!inflater.rest) return;
      inflater.close();
      this.inflater = undefined;
      this.events.compressionEnded(inflater.error);
      input = this.parser.parse(inflater.rest);
    }
  }

  /** A second start marker inside the compressed stream means nothing. */
  private parseInflated(piece: Buffer): void {
    let rest: Buffer | undefined = piece;
    while (rest) rest = this.parser.parse(rest);
  }
}
