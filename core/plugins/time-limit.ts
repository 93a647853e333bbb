import { Script } from 'node:vm';
import { UserError } from '../../plugin-sdk/index.js';

/** A plugin that never finishes starting or stopping must not hold up the hub. */
const LIMIT_SECONDS = 10;
/** Code that never yields freezes every connection meanwhile, so it has less. */
const BUSY_LIMIT_SECONDS = 5;

export class TooSlow extends UserError {}

/** Waits for `outcome`, but not for ever. `what` starts the sentence of the error. */
export async function settledInTime(what: string, outcome: unknown): Promise<void> {
  if (outcome === undefined) return;
  let timeout: NodeJS.Timeout | undefined;
  const tooLate = new Promise<never>((_resolve, reject) => {
    const message = `${what} did not finish within ${LIMIT_SECONDS} seconds.`;
    timeout = setTimeout(() => reject(new TooSlow(message)), LIMIT_SECONDS * 1000);
  });
  await Promise.race([outcome, tooLate]).finally(() => clearTimeout(timeout));
}

/** Calls `work`, and stops it if it loops. Only a `node:vm` time-out can do that. */
export function stoppedIfStuck<Result>(what: string, work: () => Result): Result {
  const options = { timeout: BUSY_LIMIT_SECONDS * 1000, displayErrors: false };
  try {
    return new Script('work()').runInNewContext({ work }, options);
  } catch (error) {
    const code = (error as NodeJS.ErrnoException | undefined)?.code;
    if (code !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
    throw new TooSlow(`${what} was stopped after ${BUSY_LIMIT_SECONDS} seconds. Look for a loop.`);
  }
}
