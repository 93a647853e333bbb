import { UserError } from '../../plugin-sdk/index.js';

export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;

const UNITS: Readonly<Record<string, number>> = { m: HOUR / 60, h: HOUR, d: DAY, w: 7 * DAY };
const DAYS_BACK = ['today', 'yesterday'];

/** Milliseconds since 1970. `end` is exclusive. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

/** Reads a local day or minute, `today`, `yesterday`, or a moment ago such as `3d`. */
export function parsePeriod(text: string, now: number): Period {
  const [, amount, unit = ''] = /^(\d{1,6})([mhdw])$/.exec(text) ?? [];
  if (amount) {
    const start = now - Number(amount) * (UNITS[unit] ?? 0);
    return { start, end: start };
  }

  const daysBack = DAYS_BACK.indexOf(text.toLowerCase());
  if (daysBack >= 0) return dayOf(new Date(now), -daysBack);

  const [, day, minute] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d))?$/.exec(text) ?? [];
  // Without a zone, a date with a time is local. Date rolls 30 February over, so read it back.
  const start = new Date(`${day}T${minute ?? '00:00'}`).getTime();
  if (day && formatTime(start).startsWith(day)) {
    return minute ? { start, end: start + HOUR / 60 } : dayOf(new Date(start), 0);
  }
  throw new UserError(
    `${text} is not a date. Write it as 2025-03-31, 2025-03-31T18:30, today, yesterday, or a ` +
      'time ago such as 30m, 12h, 3d or 2w.',
  );
}

/** Such as `2025-03-31 18:30`, in local time. */
export function formatTime(time: number): string {
  const date = new Date(time);
  const pad = (part: number): string => String(part).padStart(2, '0');
  const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()].map(pad).join('-');
  return `${day} ${pad(date.getHours())}:${pad(date.getMinutes())}`;
}

/** Counted by the calendar, since a day on which the clocks change is not 24 hours long. */
function dayOf(date: Date, offset: number): Period {
  const midnight = (days: number): number =>
    new Date(date.getFullYear(), date.getMonth(), date.getDate() + days).getTime();
  return { start: midnight(offset), end: midnight(offset + 1) };
}
