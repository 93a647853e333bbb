import type { Registration } from '../../plugin-sdk/index.js';
import { Clock } from '../kernel/clock.js';

/** A clock that stands still until it is advanced. */
export class ManualClock extends Clock {
  private readonly start = Date.now();
  private elapsed = 0;
  private readonly waiting = new Set<{ readonly due: number; callback(): void }>();

  override now(): number {
    return this.start + this.elapsed;
  }

  override monotonic(): number {
    return this.elapsed;
  }

  override after(delay: number, callback: () => void): Registration {
    const entry = { due: this.elapsed + Math.max(0, delay), callback };
    this.waiting.add(entry);
    return { dispose: () => void this.waiting.delete(entry) };
  }

  /** Fires what falls due on the way, in order, letting promises settle after each. */
  async advance(milliseconds: number): Promise<void> {
    const end = this.elapsed + milliseconds;
    for (;;) {
      await new Promise(setImmediate);
      const [next] = [...this.waiting]
        .filter(({ due }) => due <= end)
        .sort((a, b) => a.due - b.due);
      if (!next) break;
      this.waiting.delete(next);
      this.elapsed = next.due;
      next.callback();
    }
    this.elapsed = end;
  }
}
