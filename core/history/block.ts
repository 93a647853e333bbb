import type { Message, MessageKind, Span, Style } from '../../plugin-sdk/index.js';

/** Stands between texts, and between a kind and its tags. Messages hold no such control character. */
const SEPARATOR = '\x1e';

/**
 * Messages of one conversation, as columns: a few large values cross to another thread and into
 * SQLite many times faster than an object for each message. This is also the format on disk.
 *
 * For each message, `numbers` holds: its id and time, each less that of the message before; its
 * kind with tags, its sender and its ref, as places in `strings`; its count of spans; and for each
 * span the start, the end and the place in `strings` of the style's JSON.
 */
export interface Block {
  readonly text: string;
  readonly strings: readonly string[];
  readonly numbers: readonly number[];
}

const PER_MESSAGE = 6;
const PER_SPAN = 3;
const SENDER_OFFSET = 3;

/** A block with what is needed to find it again. */
export interface BoundedBlock extends Block {
  readonly lowestId: number;
  readonly highestId: number;
  readonly oldest: number;
  readonly newest: number;
}

export class BlockBuilder {
  /** About how many bytes it holds. */
  size = 0;
  private readonly texts: string[] = [];
  private readonly numbers: number[] = [];
  private readonly strings = new Map([['', 0]]);
  private readonly styles = new Map<Style, number>();
  private readonly bounds = { lowestId: Infinity, highestId: 0, oldest: Infinity, newest: 0 };
  private lastId = 0;
  private lastTime = 0;

  add({ id, time: exactTime, kind, tags, from, ref, text, spans }: Message): void {
    const { numbers, bounds } = this;
    // Each time builds on the one before, so a protocol's unreadable date must not get in.
    const time = Number.isFinite(exactTime) ? Math.round(exactTime) : this.lastTime;
    const before = numbers.length;
    numbers.push(
      id - this.lastId,
      time - this.lastTime,
      this.placeOf(tags.length === 0 ? kind : [kind, ...tags].join(SEPARATOR)),
      from ? this.placeOf(from) : 0,
      ref ? this.placeOf(ref) : 0,
      spans.length,
    );
    if (spans.length > 0) this.addSpans(spans);
    this.texts.push(text);
    this.size += text.length + 2 * (numbers.length - before);
    this.lastId = id;
    this.lastTime = time;
    bounds.lowestId = Math.min(bounds.lowestId, id);
    bounds.highestId = Math.max(bounds.highestId, id);
    bounds.oldest = Math.min(bounds.oldest, time);
    bounds.newest = Math.max(bounds.newest, time);
  }

  build(): BoundedBlock {
    const strings = [...this.strings.keys()];
    return { ...this.bounds, text: this.texts.join(SEPARATOR), strings, numbers: this.numbers };
  }

  private addSpans(spans: readonly Span[]): void {
    for (const span of spans) {
      this.numbers.push(span.start, span.end, this.placeOfStyle(span.style));
    }
  }

  private placeOf(text: string): number {
    let place = this.strings.get(text);
    if (place === undefined) {
      this.strings.set(text, (place = this.strings.size));
      this.size += text.length;
    }
    return place;
  }

  private placeOfStyle(style: Style): number {
    let place = this.styles.get(style);
    if (place === undefined) this.styles.set(style, (place = this.placeOf(JSON.stringify(style))));
    return place;
  }
}

export function encodeBlock(messages: readonly Message[]): BoundedBlock {
  const builder = new BlockBuilder();
  for (const message of messages) builder.add(message);
  return builder.build();
}

/** The senders in a block, without the cost of decoding it. */
export function sendersOf(strings: Block['strings'], numbers: Block['numbers']): string[] {
  const senders = new Set<string | undefined>();
  let offset = 0;
  while (offset < numbers.length) {
    senders.add(strings[numbers[offset + SENDER_OFFSET] ?? 0]);
    offset += PER_MESSAGE + PER_SPAN * (numbers[offset + PER_MESSAGE - 1] ?? 0);
  }
  return [...senders].filter((sender): sender is string => Boolean(sender));
}

/** The block's messages, with `idShift` added to each id. */
export function decodeBlock({ text, strings, numbers }: Block, idShift = 0): Message[] {
  let offset = 0;
  const nextNumber = (): number => numbers[offset++] ?? 0;
  const nextString = (): string => strings[nextNumber()] ?? '';
  const styles = new Map<string, Style>();
  const nextSpan = (): Span => {
    const [start, end, json] = [nextNumber(), nextNumber(), nextString()];
    const style = styles.get(json) ?? (JSON.parse(json) as Style);
    styles.set(json, style);
    return { start, end, style };
  };

  let id = idShift;
  let time = 0;
  return text.split(SEPARATOR).map((line) => {
    id += nextNumber();
    time += nextNumber();
    const [kind, ...tags] = nextString().split(SEPARATOR);
    const from = nextString() || undefined;
    const ref = nextString() || undefined;
    const spans: Span[] = [];
    for (let left = nextNumber(); left > 0; left--) spans.push(nextSpan());
    return { id, time, kind: kind as MessageKind, from, text: line, spans, tags, ref };
  });
}
