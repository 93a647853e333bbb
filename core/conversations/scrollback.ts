import type { Message, Scrollback } from '../../plugin-sdk/index.js';

/** Bounds the memory of a scrollback full of huge or gaudy lines. It is far above the mean of real text. */
const BYTES_PER_MESSAGE = 2000;
const BYTES_PER_SPAN = 56;
const FIRST_CAPACITY = 16;

/** The latest messages of one conversation, in a ring. Adding one costs the same however many there are. */
export class MessageBuffer implements Scrollback {
  start = 0;
  end = 0;
  private ring = new Array<Message | undefined>(FIRST_CAPACITY);
  private bytes = 0;

  at(position: number): Message | undefined {
    const isHeld = position >= this.start && position < this.end;
    return isHeld ? this.ring[position % this.ring.length] : undefined;
  }

  recent(count = Infinity): Message[] {
    const length = Math.min(count, this.length);
    return Array.from({ length }, (_, index) => this.at(this.end - length + index) as Message);
  }

  add(message: Message, limit: number): void {
    if (this.length === this.ring.length) this.grow();
    this.ring[this.end++ % this.ring.length] = message;
    this.bytes += sizeOf(message);
    const budget = limit * BYTES_PER_MESSAGE;
    while (this.length > limit || (this.bytes > budget && this.length > 1)) this.dropOldest();
  }

  /** Gives the changed message, or nothing if it is no longer held. */
  replace(id: number, change: (message: Message) => Message): Message | undefined {
    for (let position = this.end - 1; position >= this.start; position--) {
      const former = this.at(position);
      if (former?.id !== id) continue;
      const changed = change(former);
      this.bytes += sizeOf(changed) - sizeOf(former);
      return (this.ring[position % this.ring.length] = changed);
    }
    return undefined;
  }

  clear(): void {
    this.start = this.end;
    this.ring = new Array<Message | undefined>(FIRST_CAPACITY);
    this.bytes = 0;
  }

  private get length(): number {
    return this.end - this.start;
  }

  private grow(): void {
    const larger = new Array<Message | undefined>(2 * this.ring.length);
    for (let position = this.start; position < this.end; position++) {
      larger[position % larger.length] = this.at(position);
    }
    this.ring = larger;
  }

  private dropOldest(): void {
    this.bytes -= sizeOf(this.at(this.start) as Message);
    this.ring[this.start++ % this.ring.length] = undefined;
  }
}

function sizeOf({ text, from = '', ref = '', spans }: Message): number {
  let size = text.length + from.length + ref.length + BYTES_PER_SPAN * spans.length;
  for (const { style } of spans) {
    if (style.link) size += ('url' in style.link ? style.link.url : style.link.send).length;
  }
  return size;
}
