import type { Registration } from '../../plugin-sdk/index.js';

/** Node fires a longer time-out at once. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** The hub's only source of time and delays, so that tests can replace it. */
export class Clock {
  /** Milliseconds since 1970. It jumps when the system's time is set. */
  now(): number {
    return Date.now();
  }

  /** Milliseconds since some moment. It never jumps. */
  monotonic(): number {
    return performance.now();
  }

  after(delay: number, callback: () => void): Registration {
    let timeout: NodeJS.Timeout;
    const wait = (remaining: number): void => {
      timeout =
        remaining > LONGEST_TIMEOUT
          ? setTimeout(wait, LONGEST_TIMEOUT, remaining - LONGEST_TIMEOUT)
          : setTimeout(callback, remaining);
    };
    wait(delay);
    return { dispose: () => clearTimeout(timeout) };
  }
}
