import { existsSync, readFileSync } from 'node:fs';
import type { Socket } from 'node:net';
import { setTimeout as delay } from 'node:timers/promises';
import { messageOf, UserError, type Registration } from '../../plugin-sdk/index.js';
import { lockHome } from './home-lock.js';
import { runFiles } from './run-folder.js';
import { dialHub } from './socket.js';

/** How long a hub may hold the lock without listening, as it starts or stops. */
const PATIENCE_MS = 15_000;
const RETRY_MS = 25;

export type Claim =
  | { readonly kind: 'won'; readonly lock: Registration }
  | { readonly kind: 'in-use'; readonly socket: Socket }
  | { readonly kind: 'unwritable'; readonly reason: string };

/** Either takes a home for this process, or reaches the hub that has it. */
export async function claimHome(home: string): Promise<Claim> {
  const deadline = performance.now() + PATIENCE_MS;
  do {
    let lock: Registration | undefined;
    let reason: string | undefined;
    try {
      lock = lockHome(home);
    } catch (error) {
      reason = messageOf(error);
    }
    if (lock) return { kind: 'won', lock };
    const socket = await dialHub(home).catch(() => undefined);
    if (socket) return { kind: 'in-use', socket };
    if (reason !== undefined) return { kind: 'unwritable', reason };
    // At random, or two starts that have blocked each other would do so again.
    await delay(RETRY_MS * (1 + Math.random()));
  } while (performance.now() < deadline);
  throw notAnswering(home);
}

/** A connection to the hub that runs, or is just starting, on a home. */
export async function reachHub(home: string): Promise<Socket | undefined> {
  const socket = await dialHub(home);
  if (socket || !existsSync(runFiles(home).lock)) return socket;
  const claim = await claimHome(home);
  if (claim.kind === 'won') claim.lock.dispose();
  return claim.kind === 'in-use' ? claim.socket : undefined;
}

export function notAnswering(home: string): UserError {
  return new UserError(
    `Another Mudlark${processOf(home)} is using ${home}, and does not answer. ` +
      'End it, or choose another home with --home.',
  );
}

/** Such as ` (process 123)`. */
export function processOf(home: string): string {
  try {
    return ` (process ${Number(readFileSync(runFiles(home).pid, 'utf8'))})`;
  } catch {
    return '';
  }
}

export function unwritable(home: string, reason: string): UserError {
  return new UserError(
    `${home} cannot be written to (${reason}). Mend that, or choose another home with --home.`,
  );
}
