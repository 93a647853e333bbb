import { styled } from 'mudlark/plugin-sdk';
import { expect, test } from 'vitest';
import { marked } from '../../../plugins/tutorial/prose.js';

test.each([
  ['Try `look`.', 'Try ‘look’.'],
  ['  `/alias add sift dig`', '  /alias add sift dig'],
  ['  `/map` draws, and `/map hide` does not.', '  ‘/map’ draws, and ‘/map hide’ does not.'],
])('a command is quoted unless it has a line to itself: %s', (text, shown) => {
  expect(styled(marked(text)).text).toBe(shown);
});
