import { createTestHub, type TestHubOptions } from 'mudlark/testing';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';

/** A hub with one connected stream, which closes with the test. */
export async function hubInWorld(options?: TestHubOptions) {
  const t = await createTestHub(options);
  onTestFinished(() => t.close());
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

export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'mudlark-rules-')));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Lets the promises that are ready run. */
export function settled() {
  return new Promise(setImmediate);
}
