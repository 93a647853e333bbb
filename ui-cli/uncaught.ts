import { inspect } from 'node:util';
import type { RunningHub } from '../core/index.js';
import { messageOf } from '../plugin-sdk/index.js';
import type { Ending } from './endings.js';
import { EXIT } from './exit-status.js';

/**
 * Resolves at the first uncaught error that is Mudlark's own. Those of plugins and scripts are only
 * shown, even if they are thrown while the hub is still starting.
 */
export function crashed(starting: Promise<RunningHub>): Promise<Ending> {
  return new Promise((resolve) => {
    const handle = async (error: unknown, isFromScript: boolean): Promise<void> => {
      const wasShown = await starting
        .then((hub) => showIfSurvivable(hub, error, isFromScript))
        .catch(() => false);
      if (wasShown) return;
      const message = `An unexpected error ended the hub. Please report it.\n${inspect(error)}`;
      resolve({ status: EXIT.failed, message });
    };
    process.on('uncaughtException', (error) => handle(error, false));
    // A script runs in a context of its own, which has its own `Promise`.
    process.on('unhandledRejection', (error, promise) =>
      handle(error, !(promise instanceof Promise)),
    );
  });
}

function showIfSurvivable(hub: RunningHub, error: unknown, isFromScript: boolean): boolean {
  if (!isFromScript) return hub.reportUncaught(error) === 'plugin';
  hub.notify.error(`A script failed: ${messageOf(error)}`);
  return true;
}
