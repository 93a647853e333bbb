import type { Atlas } from './atlas.js';
import { exitsOf, type Room } from './room.js';

export interface Step {
  readonly exit: string;
  readonly from: string;
  readonly to: string;
}

/** The rooms that a name may mean: those of the first of these readings that fits any. */
export function roomsCalled(atlas: Atlas, written: string): Room[] {
  const wanted = written.toLowerCase();
  const readings: ((room: Room) => boolean)[] = [
    ({ label }) => label?.toLowerCase() === wanted,
    ({ id }) => id === written,
    ({ name }) => name.toLowerCase() === wanted,
    ({ name }) => name.toLowerCase().includes(wanted),
    ({ area }) => area.toLowerCase() === wanted,
  ];
  const rooms = [...atlas.all()];
  for (const fits of readings) {
    const found = rooms.filter(fits);
    if (found.length > 0) return found;
  }
  return [];
}

/** The fewest steps to the nearest of the goals, by breadth-first search. */
export function shortestRoute(
  atlas: Atlas,
  start: string,
  goals: ReadonlySet<string>,
): Step[] | undefined {
  // A map is iterated in order of insertion, growth included, so it is the queue as well.
  const reachedBy = new Map<string, Step | undefined>([[start, undefined]]);
  for (const from of reachedBy.keys()) {
    if (goals.has(from)) return stepsTo(from, reachedBy);
    const room = atlas.get(from);
    for (const [exit, to] of room ? exitsOf(room) : []) {
      if (to !== null && !reachedBy.has(to)) reachedBy.set(to, { exit, from, to });
    }
  }
  return undefined;
}

/** In the notation of `/walk`, such as `2n3e{sw}`. */
export function pathOf(route: readonly Step[]): string {
  const runs: { exit: string; count: number }[] = [];
  for (const { exit } of route) {
    const last = runs.at(-1);
    if (last?.exit === exit) last.count++;
    else runs.push({ exit, count: 1 });
  }
  const written = runs.map(({ exit, count }) => {
    const step = /^[nsewud]$/.test(exit) ? exit : `{${exit}}`;
    return count > 1 ? `${count}${step}` : step;
  });
  return written.join('');
}

function stepsTo(goal: string, reachedBy: ReadonlyMap<string, Step | undefined>): Step[] {
  const steps = [];
  for (let step = reachedBy.get(goal); step; step = reachedBy.get(step.from)) steps.push(step);
  return steps.reverse();
}
