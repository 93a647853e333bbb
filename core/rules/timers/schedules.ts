import { UserError } from '../../../plugin-sdk/index.js';
import type { Clock } from '../../kernel/clock.js';

/** When a timer fires. Times are on the clock that never jumps. */
export interface Schedule {
  readonly description: string;
  /** When it first wakes. Nothing if another timer sets it off. */
  start(): number | undefined;
  /** Says whether it fires at a waking, and when it wakes next. */
  wake(due: number): { fires: boolean; next?: number; isLast?: boolean };
  /** When it fires next, in milliseconds since 1970, if that is not at its next waking. */
  target?(): number;
}

const UNITS = { d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000 };
/** The clock that never jumps also stands still in sleep, so a time of day is checked this often. */
const WALL_CLOCK_CHECK = UNITS.m;

export function afterDelay(clock: Clock, delay: number): Schedule {
  return {
    description: `after ${describeDelay(delay, 0)}`,
    start: () => clock.monotonic() + delay,
    wake: () => ({ fires: true, isLast: true }),
  };
}

export function everyInterval(clock: Clock, interval: number): Schedule {
  return {
    description: `every ${describeDelay(interval, 1)}`,
    start: () => clock.monotonic() + interval,
    wake(due) {
      const missed = Math.floor((clock.monotonic() - due) / interval);
      return { fires: true, next: due + (missed + 1) * interval };
    },
  };
}

/** `remaining` counts the step that is due. A late step moves the rest, since none may be skipped or rushed. */
export function inSteps(clock: Clock, interval: number, remaining: () => number): Schedule {
  return {
    description: `batch ${describeDelay(interval, 0)}`,
    start: () => clock.monotonic() + interval,
    wake(due) {
      if (remaining() <= 1) return { fires: true, isLast: true };
      const now = clock.monotonic();
      return { fires: true, next: (due + interval > now ? due : now) + interval };
    },
  };
}

export function afterParent(parent: string, delay: number): Schedule {
  return {
    description: `offset ${parent} ${describeDelay(delay, 0)}`,
    start: () => undefined,
    wake: () => ({ fires: true }),
  };
}

export function daily(clock: Clock, timeOfDay: string): Schedule {
  const parts = /^([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?$/.exec(timeOfDay);
  if (!parts) {
    throw new UserError(`"${timeOfDay}" is not a time of day. Write one like 07:30 or 21:05:30.`);
  }
  const [hours = 0, minutes, seconds] = parts.slice(1).map((part = '0') => Number(part));
  let target = 0;
  const aim = (): void => {
    const date = new Date(clock.now());
    target = date.setHours(hours, minutes, seconds, 0);
    if (target > clock.now()) return;
    // By the calendar, since a day is not always 24 hours long.
    date.setDate(date.getDate() + 1);
    target = date.setHours(hours, minutes, seconds, 0);
  };
  const nextCheck = (): number =>
    clock.monotonic() + Math.min(target - clock.now(), WALL_CLOCK_CHECK);
  return {
    description: `at ${timeOfDay}`,
    target: () => target,
    start() {
      aim();
      return nextCheck();
    },
    wake() {
      const fires = clock.now() >= target;
      if (fires) aim();
      return { fires, next: nextCheck() };
    },
  };
}

function describeDelay(delay: number, least: number): string {
  if (!Number.isFinite(delay) || delay < least) {
    throw new UserError(`A timer needs a delay of ${least} ms or more, not ${delay}.`);
  }
  const unit = Object.entries(UNITS).find(([, size]) => delay > 0 && delay % size === 0);
  return unit ? `${delay / unit[1]}${unit[0]}` : `${delay}ms`;
}
