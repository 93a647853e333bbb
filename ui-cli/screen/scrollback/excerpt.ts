import type { Message, MessageKind, Scrollback } from '../../../plugin-sdk/index.js';

const MOST_MESSAGES = 2000;

/** The messages of some kinds from another scrollback, each of whose messages is looked at once. */
export class Excerpt implements Scrollback {
  start = 0;
  private readonly kept: Message[] = [];
  private scanned = 0;

  constructor(
    private readonly source: Scrollback,
    private readonly kinds: readonly MessageKind[],
  ) {}

  get end(): number {
    this.catchUp();
    return this.start + this.kept.length;
  }

  at(position: number): Message | undefined {
    return this.kept[position - this.start];
  }

  recent(count = Infinity): Message[] {
    return this.kept.slice(Math.max(0, this.kept.length - count));
  }

  private catchUp(): void {
    const { start, end } = this.source;
    for (let position = Math.max(start, this.scanned); position < end; position++) {
      const message = this.source.at(position);
      if (message && this.kinds.includes(message.kind)) this.kept.push(message);
    }
    this.scanned = end;
    this.start += this.kept.splice(0, this.kept.length - MOST_MESSAGES).length;
  }
}
