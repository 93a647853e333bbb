import type { Message, Scrollback } from '../../../plugin-sdk/index.js';
import type { Messages } from './row-walker.js';

/** Reading back stops this far into the history. `/search` reaches all of it. */
const MOST_FROM_HISTORY = 100_000;

export type LoadEarlier = (count: number, before: number | undefined) => Promise<Message[]>;

/**
 * A scrollback as somebody reads it. What it held when they began stays, however much text
 * arrives meanwhile, and it goes on backwards into the history.
 */
export class Transcript implements Messages {
  start: number;
  isAtBeginning: boolean;
  private held: Message[];
  private loaded = 0;
  private loading: Promise<void> | undefined;

  constructor(
    private readonly live: Scrollback,
    private readonly loadEarlier: LoadEarlier | undefined,
  ) {
    this.start = live.start;
    this.held = live.recent();
    this.isAtBeginning = !loadEarlier;
  }

  get end(): number {
    return this.live.end;
  }

  at(position: number): Message | undefined {
    return this.live.at(position) ?? this.held[position - this.start];
  }

  /** Adds up to `count` messages at the start. */
  extend(count: number): Promise<void> {
    return (this.loading ??= this.load(count).finally(() => (this.loading = undefined)));
  }

  private async load(count: number): Promise<void> {
    const page = (await this.loadEarlier?.(count, this.held[0]?.id)) ?? [];
    this.held = [...page, ...this.held];
    this.start -= page.length;
    this.loaded += page.length;
    this.isAtBeginning = page.length < count || this.loaded >= MOST_FROM_HISTORY;
  }
}
