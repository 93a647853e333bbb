import type { Hub } from '../plugin-sdk/index.js';

/** Soon enough in a flood. Any change of V8's flags voids its code caches, so not during start-up. */
const MESSAGES_BEFORE_TUNING = 500;

const V8_FLAGS = [
  // V8 sees the first messages survive in the scrollback, and would then make all of them long-lived.
  '--no-allocation-site-pretenuring',
  // It would let garbage grow to four times the live heap, which is small and quick to collect.
  '--heap-growing-percent=20',
];

/** Keeps the peak memory of a long flood near that of a short one. */
export function tuneForFloods(hub: Hub): void {
  const listening = hub.signals.on('message-added', async ({ message }) => {
    if (message.id < MESSAGES_BEFORE_TUNING) return;
    listening.dispose();
    const v8 = await import('node:v8');
    for (const flag of V8_FLAGS) v8.setFlagsFromString(flag);
  });
}
