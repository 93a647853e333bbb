import type { Message, Scrollback } from '../../plugin-sdk/index.js';

/** Bounds the memory of a scrollback full of huge lines. It is far above the mean of real text. */
const CHARACTERS_PER_MESSAGE = 400;

/** The latest messages of one conversation. Adding one costs the same however many there are. */
export class MessageBuffer implements Scrollback {
  start = 0;
  private slots: (Message | undefined)[] = [];
  /** The position of the first slot. Slots before `start` are empty. */
  private base = 0;
  private characters = 0;

  get end(): number {
    return this.base + this.slots.length;
  }

  at(position: number): Message | undefined {
    return position < this.start ? undefined : this.slots[position - this.base];
  }

  recent(count = Infinity): Message[] {
    return this.slots.slice(Math.max(this.start, this.end - count) - this.base) as Message[];
  }

  add(message: Message, limit: number): void {
    this.slots.push(message);
    this.characters += message.text.length;
    const budget = limit * CHARACTERS_PER_MESSAGE;
    while (this.length > limit || (this.characters > budget && this.length > 1)) this.dropOldest();
    if (this.start - this.base > this.length) {
      this.slots = this.slots.slice(this.start - this.base);
      this.base = this.start;
    }
  }

  /** Gives the changed message, or nothing if it is no longer held. */
  replace(id: number, change: (message: Message) => Message): Message | undefined {
    const index = this.slots.findLastIndex((message) => message?.id === id);
    const former = this.slots[index];
    if (!former) return undefined;
    const changed = change(former);
    this.characters += changed.text.length - former.text.length;
    return (this.slots[index] = changed);
  }

  clear(): void {
    this.base = this.start = this.end;
    this.slots = [];
    this.characters = 0;
  }

  private get length(): number {
    return this.end - this.start;
  }

  private dropOldest(): void {
    this.characters -= this.at(this.start)?.text.length ?? 0;
    this.slots[this.start++ - this.base] = undefined;
  }
}
