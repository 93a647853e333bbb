import type { Account, Hub, Store, Timers } from 'mudlark/plugin-sdk';

const IDS_KEPT = 100;
const SAVE_INTERVAL = 30_000;
const LAST_VISIT = 'last-visit';

interface Mark {
  time: number;
  /** The latest ids, oldest first. */
  ids: string[];
}

/** How far the user has got in each conversation, from one run to the next. */
export class SeenMessages {
  private readonly store: Store;
  private readonly timers: Timers;
  private readonly marks = new Map<string, Mark>();
  private readonly unsaved = new Set<string>();

  constructor(hub: Pick<Hub, 'storage' | 'timers' | 'onEnd'>, account: Account) {
    this.store = hub.storage.of(account);
    this.timers = hub.timers;
    hub.timers.every(SAVE_INTERVAL, () => this.save());
    hub.onEnd(() => this.save());
  }

  /** A time at which the user was last known to be connected. */
  get lastVisit(): number | undefined {
    return this.store.get<number>(LAST_VISIT);
  }

  visit(): void {
    this.store.set(LAST_VISIT, this.timers.now());
  }

  latest(key: string): number | undefined {
    return this.markOf(key).time || undefined;
  }

  includes(key: string, id: string): boolean {
    return this.markOf(key).ids.includes(id);
  }

  add(key: string, id: string, time: number): void {
    const mark = this.markOf(key);
    mark.time = Math.max(mark.time, time);
    if (mark.ids.push(id) > IDS_KEPT) mark.ids.shift();
    this.unsaved.add(key);
  }

  private markOf(key: string): Mark {
    let mark = this.marks.get(key);
    if (!mark) {
      mark = this.store.get<Mark>(`seen/${key}`) ?? { time: 0, ids: [] };
      this.marks.set(key, mark);
    }
    return mark;
  }

  private save(): void {
    if (this.unsaved.size === 0) return;
    this.store.batch(() => {
      for (const key of this.unsaved) this.store.set(`seen/${key}`, this.marks.get(key));
    });
    this.unsaved.clear();
  }
}
