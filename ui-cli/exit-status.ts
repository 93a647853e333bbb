import { constants } from 'node:os';

export const EXIT = { ok: 0, failed: 1, usage: 2 } as const;

/** As a shell reports a program that the signal ended. */
export function statusAfter(signal: NodeJS.Signals): number {
  return 128 + constants.signals[signal];
}
