import { UserError } from 'mudlark/plugin-sdk';

const MILLISECONDS = { w: 604_800_000, d: 86_400_000, h: 3_600_000, m: 60_000, s: 1000, ms: 1 };
const PART = /(\d+(?:\.\d+)?|\.\d+)(ms|[wdhms]|$)/g;

/** Reads `500ms`, `1.5s`, `1h30m` or `30d` into milliseconds. A bare number counts seconds. */
export function parseDuration(text: string): number {
  if (!isDuration(text)) {
    throw new UserError(`"${text}" is not a duration. Write one like 500ms, 2.5s, 1h30m or 30d.`);
  }
  let total = 0;
  for (const [, count, unit] of text.matchAll(PART)) {
    total += Number(count) * MILLISECONDS[(unit || 's') as keyof typeof MILLISECONDS];
  }
  return Math.round(total);
}

export function isDuration(text: string): boolean {
  return text !== '' && text.length <= 40 && text.replace(PART, '') === '';
}

/** Gives the two largest units, such as `1h5m`. */
export function formatDuration(milliseconds: number): string {
  let rest = Math.max(0, Math.round(milliseconds));
  const parts = Object.entries(MILLISECONDS).flatMap(([unit, size]) => {
    const count = Math.floor(rest / size);
    rest -= count * size;
    return count > 0 ? [`${count}${unit}`] : [];
  });
  return parts.slice(0, 2).join('') || '0s';
}
