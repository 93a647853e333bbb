import type { Registration } from '../plugin-sdk/index.js';
import { statusAfter } from './exit-status.js';

/** Why the program ends. */
export interface Ending {
  readonly status: number;
  /** To print once the terminal has been restored. */
  readonly message?: string;
}

const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

let interruptsIgnored = false;

/** Resolves at the first signal to end. A second one ends the process at once. */
export function signalled(): Promise<Ending> {
  let isEnding = false;
  return new Promise((resolve) => {
    for (const signal of ENDING_SIGNALS) {
      process.on(signal, () => {
        if (signal === 'SIGINT' && interruptsIgnored) return;
        // A closing terminal sends SIGHUP twice: once itself, and once through the shell.
        if (isEnding && signal !== 'SIGHUP') process.exit(statusAfter(signal));
        isEnding = true;
        resolve({ status: statusAfter(signal) });
      });
    }
  });
}

export function ignoreInterrupts(): Registration {
  interruptsIgnored = true;
  return { dispose: () => void (interruptsIgnored = false) };
}
