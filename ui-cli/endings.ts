// The ways in which a process is told to end, turned into values that the program can act on.
import { inspect } from 'node:util';
import type { RunningHub } from '../core/index.js';
import type { Registration } from '../plugin-sdk/index.js';
import { EXIT, statusAfter } from './exit-status.js';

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

/** Resolves at the first uncaught error that is not a plugin's. Those are only reported. */
export function crashed(hub: RunningHub): Promise<Ending> {
  return new Promise((resolve) => {
    const report = (error: unknown): void => {
      if (isPluginFault(hub, error)) return;
      const advice = 'If it happens again, mudlark --safe starts without your own plugins.';
      const message = `An unexpected error ended the hub. ${advice}\n${inspect(error)}`;
      resolve({ status: EXIT.failed, message });
    };
    process.on('uncaughtException', report);
    process.on('unhandledRejection', report);
  });
}

function isPluginFault(hub: RunningHub, error: unknown): boolean {
  try {
    return hub.reportUncaught(error) === 'plugin';
  } catch {
    // The hub is too broken to report it.
    return false;
  }
}
