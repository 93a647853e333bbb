// The ways in which a process is told to end, turned into values that the program can act on.
import { inspect } from 'node:util';
import type { RunningHub } from '../core/index.js';
import { messageOf, type Registration } from '../plugin-sdk/index.js';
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

/**
 * Resolves at the first uncaught error that is not a plugin's. Those are only reported, even if
 * they are thrown while the hub is still starting.
 */
export function crashed(starting: Promise<RunningHub>): Promise<Ending> {
  return new Promise((resolve) => {
    const report = async (error: unknown): Promise<void> => {
      if (await isPluginFault(starting, error)) return;
      const message = `An unexpected error ended the hub. Please report it.\n${inspect(error)}`;
      resolve({ status: EXIT.failed, message });
    };
    process.on('uncaughtException', report);
    process.on('unhandledRejection', report);
  });
}

async function isPluginFault(starting: Promise<RunningHub>, error: unknown): Promise<boolean> {
  try {
    const hub = await starting;
    if (hub.reportUncaught(error) === 'plugin') return true;
    // An error from a socket or a file has no plugin in its stack, yet is most likely a user's.
    const suspects = hub.plugins.list().filter(({ path, state }) => path && state === 'loaded');
    if (suspects.length === 0) return false;
    const names = suspects.map(({ info }) => info.id).join(', ');
    hub.notify.error(
      `Uncaught error, perhaps in a plugin of yours (${names}): ${messageOf(error)}`,
    );
    return true;
  } catch {
    // The hub is too broken to report it.
    return false;
  }
}
