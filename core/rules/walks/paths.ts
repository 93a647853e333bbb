import { UserError } from '../../../plugin-sdk/index.js';

export const LONGEST_WALK = 10_000;

const PAIRS = [
  ...['n s', 'e w', 'u d', 'ne sw', 'nw se', 'in out'],
  ...['north south', 'east west', 'up down', 'northeast southwest', 'northwest southeast'],
];

/** Each direction, and the one that leads back. */
export const OPPOSITES: ReadonlyMap<string, string> = new Map(
  PAIRS.flatMap((pair) => {
    const [there = '', back = ''] = pair.split(' ');
    return [[there, back] as const, [back, there] as const];
  }),
);

/** Reads counts, step letters and steps in braces, such as `2n3e{open door}`. */
export function parsePath(path: string, letters: ReadonlyMap<string, string>): string[] {
  const steps: string[] = [];
  const token = /\s*(\d*)(?:\{([^{}]+)\}|(.))?/suy;
  const text = path.trim();
  while (token.lastIndex < text.length) {
    const [, digits = '', braced, letter] = token.exec(text) ?? [];
    const step = braced ?? letters.get(letter ?? '');
    if (step === undefined) throw notAStep(letter, letters);
    const count = digits === '' ? 1 : Number(digits);
    refuseLongWalk(steps.length + count);
    for (let made = 0; made < count; made++) steps.push(step);
  }
  if (text === '') throw new UserError('The path is empty. Write one like 2n3e{sw}.');
  return steps;
}

export function refuseLongWalk(length: number): void {
  if (length <= LONGEST_WALK) return;
  throw new UserError('The walk was refused: it has more than 10,000 steps. Split it up.');
}

function notAStep(letter: string | undefined, letters: ReadonlyMap<string, string>): UserError {
  if (letter === undefined) return new UserError('The path ends in a count. Put a step after it.');
  if (letter === '{') return new UserError('A { in the path needs a step and then a }.');
  return new UserError(
    `"${letter}" is not a step. Use ${[...letters.keys()].join(', ')}, or a command in braces, such as {open door}.`,
  );
}
