const twoDigits = (number: number): string => String(number).padStart(2, '0');

/** The local date, as `2031-04-09`. */
export function dayOf(time: number): string {
  const date = new Date(time);
  return [date.getFullYear(), date.getMonth() + 1, date.getDate()].map(twoDigits).join('-');
}

/** The local time, as `21:05:30`. */
export function timeOfDay(time: number, separator = ':'): string {
  const date = new Date(time);
  return [date.getHours(), date.getMinutes(), date.getSeconds()].map(twoDigits).join(separator);
}
