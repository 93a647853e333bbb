import assert from 'node:assert/strict';
import { test } from 'node:test';
import { createTestHub } from 'mudlark/testing';

test('greets somebody who arrives, and leaves nothing behind', async (context) => {
  const t = await createTestHub({ plugins: [new URL('./index.ts', import.meta.url)] });
  context.after(() => t.close());

  const world = await t.world();
  world.receive('Elwin arrives.');

  assert.deepEqual(world.sent, ['wave Elwin']);
  assert.deepEqual(await t.findLeaks('my-plugin'), []);
});
