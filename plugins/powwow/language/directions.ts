import { UserError } from 'mudlark/plugin-sdk';
import { excerpt } from './errors.js';
import { MOST_LOOPS } from './limits.js';

const DIRECTIONS = 'neuswd';

export function isDirection(text: string): boolean {
  return text.length === 1 && DIRECTIONS.includes(text);
}

export function isWalk(text: string): boolean {
  return /^[\dneuswd]*[neuswd]$/.test(text);
}

/** Spells out a walk such as `2n3e`, a letter a step. */
export function expandWalk(walk: string): string {
  if (!isWalk(walk)) {
    throw new UserError(`"${excerpt(walk)}" is not a walk. Write one like 2n3eu, from nsewud.`);
  }
  let steps = '';
  for (const [, written, direction = ''] of walk.matchAll(/(\d*)(\D)/g)) {
    const count = written ? Number(written) : 1;
    if (steps.length + count > MOST_LOOPS) {
      throw new UserError(`A walk has at most ${MOST_LOOPS} steps.`);
    }
    steps += direction.repeat(count);
  }
  return steps;
}

export function abbreviateWalk(steps: string): string {
  return steps.replace(/(.)\1+/g, (run, direction: string) => `${run.length}${direction}`);
}

export function opposite(direction: string): string {
  return DIRECTIONS.charAt((DIRECTIONS.indexOf(direction) + 3) % DIRECTIONS.length);
}
