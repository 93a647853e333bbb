import { expect, test } from 'vitest';
import { describeApi } from './describe-api.js';

// Additions are welcome, and removals break a promise. `npm test -- test/api -u` accepts a change.
test('the exported API is the one in the committed report', async () => {
  await expect(describeApi()).toMatchFileSnapshot('./api-report.txt');
});
