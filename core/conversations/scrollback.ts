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
  /** Beside the ring, so that dropping a message need not read it from cold memory. */
  private sizes = new Uint32Array(FIRST_CAPACITY);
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
    this.put(this.end++, message);
    const budget = limit * BYTES_PER_MESSAGE;
    while (this.length > limit || (this.bytes > budget && this.length > 1)) {
      this.put(this.start++, undefined);
    }
  }

  /** Gives the changed message, or nothing if it is no longer held. */
  replace(id: number, change: (message: Message) => Message): Message | undefined {
    for (let position = this.end - 1; position >= this.start; position--) {
      const former = this.at(position);
      if (former?.id !== id) continue;
      const changed = change(former);
      this.put(position, changed);
      return changed;
    }
    return undefined;
  }

  clear(): void {
    this.start = this.end;
    this.allocate(FIRST_CAPACITY);
  }

  private get length(): number {
    return this.end - this.start;
  }

  private put(position: number, message: Message | undefined): void {
    const slot = position % this.ring.length;
    const size = message ? sizeOf(message) : 0;
    this.bytes += size - (this.sizes[slot] ?? 0);
    this.sizes[slot] = size;
    this.ring[slot] = message;
  }

  private grow(): void {
    const held = this.recent();
    this.allocate(2 * this.ring.length);
    held.forEach((message, index) => this.put(this.start + index, message));
  }

  private allocate(capacity: number): void {
    this.ring = new Array<Message | undefined>(capacity);
    this.sizes = new Uint32Array(capacity);
    this.bytes = 0;
  }
}

function sizeOf({ text, from = '', ref = '', spans }: Message): number {
  let size = text.length + from.length + ref.length;
  if (spans.length === 0) return size;
  for (const { style } of spans) {
    size += BYTES_PER_SPAN;
    if (style.link) size += ('url' in style.link ? style.link.url : style.link.send).length;
  }
  return size;
}
