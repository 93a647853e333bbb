import type { Message, Scrollback } from '../../../plugin-sdk/index.js';
import { MessageRows } from './message-rows.js';
import type { Format } from './message-style.js';
import { type Messages, type Place, type Row, RowWalker } from './row-walker.js';
import { type LoadEarlier, Transcript } from './transcript.js';

const HISTORY_PAGE = 500;
const SEARCHED_HISTORY_PAGE = 10_000;
/** A lower pane is not split, as neither part could be read. */
const LOWEST_SPLIT = 8;

export interface Shape {
  readonly format: Format;
  readonly height: number;
  readonly splits: boolean;
  isShown(message: Message): boolean;
}

export interface Search {
  readonly pattern: RegExp;
  readonly match: Place | undefined;
}

/** Where a pane is in its messages: following the end, or reading back. */
export class Viewport {
  search: Search | undefined;
  /** How far down a drawn picture is scrolled. */
  pictureTop = 0;
  private reading: { transcript: Transcript; bottom?: Place; seenUpTo: number } | undefined;
  private rows: MessageRows;

  constructor(
    readonly messages: Scrollback,
    private shape: Shape,
    private readonly loadEarlier?: LoadEarlier,
  ) {
    this.rows = new MessageRows(shape.format);
  }

  get isScrolled(): boolean {
    return this.reading?.bottom !== undefined;
  }

  /** How many messages have arrived since the user began to read back. */
  get unseen(): number {
    return this.messages.end - (this.reading?.seenUpTo ?? this.messages.end);
  }

  /** The rows above the divider, while scrolled. */
  get readingHeight(): number {
    const { height, splits } = this.shape;
    const live = splits && height >= LOWEST_SPLIT ? Math.floor(height / 3) : 0;
    return Math.max(1, height - live - 1);
  }

  get canSearchFurther(): boolean {
    return !this.reading?.transcript.isAtBeginning;
  }

  reshape(shape: Shape): void {
    const keys = Object.keys(shape.format) as (keyof Format)[];
    const isSame = keys.every((key) => shape.format[key] === this.rows.format[key]);
    if (!isSame) this.rows = new MessageRows(shape.format);
    this.shape = shape;
  }

  /** The last rows of a message that is not in the scrollback. */
  rowsOf(message: Message, count: number): Row[] {
    const alone = { start: 0, end: 1, at: (position: number) => [message][position] };
    const walker = new RowWalker(alone, this.rows, () => true);
    return walker.before(walker.end, count);
  }

  liveRows(count: number): Row[] {
    const walker = this.walkerOf(this.messages);
    return walker.before(walker.end, count);
  }

  readingRows(): Row[] {
    const { transcript, bottom } = this.reading ?? {};
    return transcript && bottom ? this.walkerOf(transcript).before(bottom, this.readingHeight) : [];
  }

  follow(): void {
    this.reading = undefined;
  }

  /** Scrolls by rows, upwards if negative. A promise comes back if the history must be read. */
  scroll(rows: number): Promise<void> | undefined {
    this.pictureTop += rows;
    if (this.messages.at(this.messages.end - 1)?.tags.includes('drawn')) return undefined;
    if (rows < 0) return this.scrollUp(-rows);
    if (this.reading?.bottom) this.showFrom(this.reading.bottom, rows);
    if (!this.isScrolled && !this.search) this.follow();
    return undefined;
  }

  scrollPages(pages: number): Promise<void> | undefined {
    return this.scroll(pages * Math.max(1, this.readingHeight - 1));
  }

  scrollToStart(): void {
    const { transcript } = this.beginReading();
    this.showFrom({ position: transcript.start, offset: 0 }, this.readingHeight);
  }

  /** Goes to the next match: older, or with `step` 1 newer. Returns false if there is none. */
  find(pattern: RegExp, step: 1 | -1, from?: Place): boolean {
    const { transcript, bottom } = this.beginReading();
    const walker = this.walkerOf(transcript);
    const match = walker.find(pattern, from ?? bottom ?? walker.end, step);
    this.search = { pattern, match: match ?? this.search?.match };
    if (match) this.showFrom({ ...match, offset: match.offset + 1 }, this.readingHeight >> 1);
    return match !== undefined;
  }

  searchFurther(): Promise<void> {
    return this.beginReading().transcript.extend(SEARCHED_HISTORY_PAGE);
  }

  private scrollUp(rows: number): Promise<void> | undefined {
    const reading = this.beginReading();
    const { transcript } = reading;
    const walker = this.walkerOf(transcript);
    // When the window splits, the rows that stay on show do not jump.
    const seen = reading.bottom ? this.readingHeight : this.shape.height;
    const above = walker.before(reading.bottom ?? walker.end, seen + rows);
    if (above.length > seen) reading.bottom = above[this.readingHeight];
    const missing = Math.min(rows, seen + rows - above.length);
    if (missing === 0 || transcript.isAtBeginning) {
      if (!reading.bottom && !this.search) this.follow();
      return undefined;
    }
    return transcript.extend(Math.max(HISTORY_PAGE, missing)).then(() => {
      return this.reading === reading ? this.scrollUp(missing) : undefined;
    });
  }

  /** Ends the rows being read `rows` after a place, unless the live rows show that much anyway. */
  private showFrom(place: Place, rows: number): void {
    const reading = this.beginReading();
    const walker = this.walkerOf(reading.transcript);
    const shortOfFull = this.readingHeight - walker.before(place, this.readingHeight).length;
    const skipped = Math.max(rows, shortOfFull);
    const covered = Math.max(0, this.shape.height - this.readingHeight);
    const below = walker.after(place, skipped + covered + 1);
    reading.bottom = below.length > skipped + covered ? below[skipped] : undefined;
  }

  private beginReading(): NonNullable<Viewport['reading']> {
    return (this.reading ??= {
      transcript: new Transcript(this.messages, this.loadEarlier),
      seenUpTo: this.messages.end,
    });
  }

  private walkerOf(messages: Messages): RowWalker {
    return new RowWalker(messages, this.rows, this.shape.isShown);
  }
}
