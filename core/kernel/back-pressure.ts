import type { Registration } from '../../plugin-sdk/index.js';
import { service } from './service.js';

/** Whoever falls behind with received text holds this, and sockets pause until all have let go. */
@service()
export class BackPressure {
  private readonly holds = new Set<Registration>();
  private waiters: (() => void)[] = [];

  get isHeld(): boolean {
    return this.holds.size > 0;
  }

  hold(): Registration {
    const hold: Registration = {
      dispose: () => {
        if (!this.holds.delete(hold) || this.isHeld) return;
        const released = this.waiters;
        this.waiters = [];
        for (const resume of released) resume();
      },
    };
    this.holds.add(hold);
    return hold;
  }

  released(): Promise<void> {
    if (!this.isHeld) return Promise.resolve();
    return new Promise((resolve) => this.waiters.push(resolve));
  }
}
