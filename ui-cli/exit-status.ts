import { constants } from 'node:os';

export const EXIT = { ok: 0, failed: 1, usage: 2 } as const;

const SIGNAL_BASE = 128;

/** As a shell reports a program that the signal ended. */
export function statusAfter(signal: NodeJS.Signals): number {
  return SIGNAL_BASE + constants.signals[signal];
}

export function isAfterSignal(status: number): boolean {
  return status > SIGNAL_BASE;
}
