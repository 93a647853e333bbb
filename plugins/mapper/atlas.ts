import { isDeepStrictEqual } from 'node:util';
import type { Store } from 'mudlark/plugin-sdk';
import type { Room } from './room.js';

const KEY_PREFIX = 'room/';

/** Several times the largest games, and a bound on what a server can make the hub hold. */
export const MOST_ROOMS = 250_000;

/** One world's rooms. Each is read when it is first needed, so a big map opens at once. */
export class Atlas {
  private readonly rooms = new Map<string, Room>();
  private hasReadAll = false;

  constructor(private readonly store: Store) {}

  get size(): number {
    return this.store.get<number>('size') ?? 0;
  }

  get(id: string): Room | undefined {
    const held = this.rooms.get(id);
    if (held || this.hasReadAll) return held;
    const saved = this.store.get<Room>(KEY_PREFIX + id);
    if (saved) this.rooms.set(id, saved);
    return saved;
  }

  all(): Iterable<Room> {
    if (!this.hasReadAll) {
      for (const [, room] of this.store.entries<Room>(KEY_PREFIX)) this.rooms.set(room.id, room);
      this.hasReadAll = true;
    }
    return this.rooms.values();
  }

  /** Returns false if the room is new and the atlas is full. */
  save(room: Room): boolean {
    const former = this.get(room.id);
    if (isDeepStrictEqual(former, room)) return true;
    if (!former && this.size >= MOST_ROOMS) return false;
    this.rooms.set(room.id, room);
    this.store.batch(() => {
      this.store.set(KEY_PREFIX + room.id, room);
      if (!former) this.store.set('size', this.size + 1);
    });
    return true;
  }

  clear(): void {
    this.store.batch(() => {
      for (const { id } of this.all()) this.store.delete(KEY_PREFIX + id);
      this.store.delete('size');
    });
    this.rooms.clear();
  }
}
