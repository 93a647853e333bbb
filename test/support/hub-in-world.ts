import type { TestHubOptions } from 'mudlark/testing';
import { startHub } from './hub.js';

/** A hub with one connected stream, which closes with the test. */
export async function hubInWorld(options?: TestHubOptions) {
  const t = await startHub(options);
  const world = await t.world('moor');
  const messages = () => world.conversation.messages.recent();
  return {
    t,
    hub: t.hub,
    world,
    async type(...lines: string[]) {
      for (const line of lines) await t.enter(line);
    },
    errors: () => messages().flatMap(({ kind, text }) => (kind === 'error' ? [text] : [])),
    received: () => messages().filter(({ kind }) => kind === 'text'),
  };
}

/** Lets a script whose pause has ended go on. */
export async function settled() {
  for (let turn = 0; turn < 4; turn++) await new Promise(setImmediate);
}
