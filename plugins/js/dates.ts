const twoDigits = (number: number): string => String(number).padStart(2, '0');

const FIELDS: Readonly<Record<string, (date: Date) => string>> = {
  YYYY: (date) => String(date.getFullYear()),
  YY: (date) => twoDigits(date.getFullYear() % 100),
  MMMM: (date) => date.toLocaleString('en', { month: 'long' }),
  MMM: (date) => date.toLocaleString('en', { month: 'short' }),
  MM: (date) => twoDigits(date.getMonth() + 1),
  DD: (date) => twoDigits(date.getDate()),
  dddd: (date) => date.toLocaleString('en', { weekday: 'long' }),
  ddd: (date) => date.toLocaleString('en', { weekday: 'short' }),
  HH: (date) => twoDigits(date.getHours()),
  hh: (date) => twoDigits(date.getHours() % 12 || 12),
  mm: (date) => twoDigits(date.getMinutes()),
  ss: (date) => twoDigits(date.getSeconds()),
  aa: (date) => (date.getHours() < 12 ? 'am' : 'pm'),
};

/** Writes a moment in local time. Text in square brackets stays as it is. */
export function formatDate(format: string, time: number | Date): string {
  const date = new Date(time);
  const token = new RegExp(`\\[([^\\]]*)\\]|${Object.keys(FIELDS).join('|')}`, 'g');
  return format.replace(token, (found, text?: string) => text ?? FIELDS[found]?.(date) ?? found);
}
