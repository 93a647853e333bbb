import { createTestHub } from 'mudlark/testing';
import { expect, onTestFinished, test } from 'vitest';
import { InputHistory } from '../../ui-cli/input-history.js';

test('keeps the newest 500 lines of each conversation, each once', async () => {
  const t = await createTestHub();
  onTestFinished(() => t.close());
  const { conversation } = await t.world('moor');
  const history = new InputHistory(t.frontend.hub.storage);
  for (let n = 1; n <= 502; n++) history.add(conversation, `line ${n}`);
  for (const line of ['line 4', ' ', 'x'.repeat(5000)]) history.add(conversation, line);

  const lines = history.lines(conversation);
  expect(lines).toHaveLength(500);
  expect([...lines.slice(0, 2), lines.at(-1)]).toEqual(['line 3', 'line 5', 'line 4']);
  expect(history.lines(t.hub.conversations.console)).toEqual([]);
});
