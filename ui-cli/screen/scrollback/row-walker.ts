import type { Message, Scrollback } from '../../../plugin-sdk/index.js';
import { type MessageRow, type MessageRows, pieceAt } from './message-rows.js';

export type Messages = Pick<Scrollback, 'start' | 'end' | 'at'>;

/** A point in a conversation. It stays with its text when the rows flow again. */
export interface Place {
  readonly position: number;
  readonly offset: number;
}

export type Row = MessageRow & Place;

/** Finds the rows next to a place, at a cost that follows from their number alone. */
export class RowWalker {
  constructor(
    private readonly messages: Messages,
    private readonly rows: MessageRows,
    private readonly isShown: (message: Message) => boolean,
  ) {}

  get end(): Place {
    return { position: this.messages.end, offset: 0 };
  }

  /** Up to `count` rows that start before a place, from the top down. */
  before(place: Place, count: number): Row[] {
    const found: Row[] = [];
    for (let { position } = place; position >= this.messages.start; position--) {
      const message = this.shownAt(position);
      if (!message) continue;
      const limit = position === place.position ? place.offset : Infinity;
      for (let piece = pieceAt(message, limit); piece >= 0; piece--) {
        for (const row of this.rows.of(message, piece).toReversed()) {
          if (found.length >= count) return found.reverse();
          if (row.offset < limit) found.push({ ...row, position });
        }
      }
    }
    return found.reverse();
  }

  /** Up to `count` rows that start at or after a place. */
  after(place: Place, count: number): Row[] {
    const found: Row[] = [];
    for (let { position } = place; position < this.messages.end; position++) {
      const message = this.shownAt(position);
      if (!message) continue;
      const limit = position === place.position ? place.offset : 0;
      const last = pieceAt(message, Infinity);
      for (let piece = Math.max(0, pieceAt(message, limit) - 1); piece <= last; piece++) {
        for (const row of this.rows.of(message, piece)) {
          if (found.length >= count) return found;
          if (row.offset >= limit) found.push({ ...row, position });
        }
      }
    }
    return found;
  }

  /** The nearest match that starts before a place, or with `step` 1, after it. */
  find(pattern: RegExp, from: Place, step: 1 | -1): Place | undefined {
    const { start, end } = this.messages;
    for (let { position } = from; position >= start && position <= end; position += step) {
      const text = this.shownAt(position)?.text ?? '';
      if (text.search(pattern) === -1) continue;
      const offsets = [...text.matchAll(pattern)]
        .map((match) => match.index)
        .filter((offset) => position !== from.position || (offset - from.offset) * step > 0);
      const offset = offsets.at(step === 1 ? 0 : -1);
      if (offset !== undefined) return { position, offset };
    }
    return undefined;
  }

  /** A command stands on the line of the prompt that it answers, as it would on a terminal. */
  private shownAt(position: number): Message | undefined {
    const message = this.admittedAt(position);
    if (message?.kind === 'echo' && this.admittedAt(position - 1)?.kind === 'prompt') {
      return undefined;
    }
    const next = message?.kind === 'prompt' ? this.admittedAt(position + 1) : undefined;
    return message && next?.kind === 'echo' ? this.rows.answered(message, next) : message;
  }

  private admittedAt(position: number): Message | undefined {
    const message = this.messages.at(position);
    return message && this.isShown(message) ? message : undefined;
  }
}
