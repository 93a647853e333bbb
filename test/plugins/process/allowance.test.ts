import { expect, test } from 'vitest';
import { Allowance } from '../../../plugins/process/allowance.js';

test('events earn lines for a while, and each second brings its own', () => {
  let now = 0;
  const allowance = new Allowance(() => now);
  const linesLeftAfter = (events, delay) => {
    for (let n = 0; n < events; n++) allowance.noteEvent();
    now += delay;
    let lines = 0;
    while (allowance.spend('{}')) lines++;
    return lines;
  };
  expect(linesLeftAfter(5000, 0)).toBe(60_000);
  expect(linesLeftAfter(0, 1000)).toBe(10_000);
  expect(linesLeftAfter(5000, 60_000)).toBe(10_000);
});
