import type { Outcome } from '../lifetime.js';

/** Runs `step` on each item, waiting only for those that return a promise. A failure ends the run. */
export function inOrder<Item>(items: Iterable<Item>, step: (item: Item) => Outcome): Outcome {
  const iterator = items[Symbol.iterator]();
  const runUntilPause = (): Outcome => {
    for (let next = iterator.next(); !next.done; next = iterator.next()) {
      const outcome = step(next.value);
      if (outcome instanceof Promise) return outcome;
    }
  };
  const finishAfter = async (first: Promise<void>): Promise<void> => {
    for (let pause: Outcome = first; pause; pause = runUntilPause()) await pause;
  };
  const pause = runUntilPause();
  return pause && finishAfter(pause);
}
