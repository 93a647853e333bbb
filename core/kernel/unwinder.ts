import { service } from './service.js';

/** A script that is stopped for running too long skips every `finally`, the core's included. */
@service()
export class Unwinder {
  /** The clean-ups of the `ensure` calls that are under way, outermost first. */
  private readonly cleanups: (() => void)[] = [];

  /** A `try` and `finally` for core state that a script can reach. */
  ensure<Result>(work: () => Result, cleanup: () => void): Result {
    const depth = this.cleanups.push(cleanup) - 1;
    try {
      return work();
    } finally {
      // Those of calls inside `work` that were cut short come first.
      while (this.cleanups.length > depth) this.cleanups.pop()?.();
    }
  }
}
