import type { Hub } from '../plugin-sdk/index.js';

/** Soon enough in a flood. Any change of V8's flags voids its code caches, so not during start-up. */
const MESSAGES_BEFORE_TUNING = 500;

/**
 * V8 sees the first messages survive in the scrollback, and from then on allocates all of them among
 * long-lived objects, where a flood piles up as garbage. Without that, the peak is a quarter lower.
 */
export function tuneForFloods(hub: Hub): void {
  const listening = hub.signals.on('message-added', async ({ message }) => {
    if (message.id < MESSAGES_BEFORE_TUNING) return;
    listening.dispose();
    const v8 = await import('node:v8');
    v8.setFlagsFromString('--no-allocation-site-pretenuring');
  });
}
