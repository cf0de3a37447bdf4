import { plural } from './words.ts';

const MINUTE = 60_000;
const HOUR = 60 * MINUTE;
export const DAY: number = 24 * HOUR;

/** How long ago a time was, rounded down: `5m ago`, `3 days ago`. */
export function age(time: string, now: number = Date.now()): string {
  const elapsed = now - Date.parse(time);
  const whole = (unit: number): number => Math.floor(elapsed / unit);
  if (elapsed < 0) return 'future';
  if (elapsed < MINUTE) return 'just now';
  if (elapsed < HOUR) return `${whole(MINUTE)}m ago`;
  if (elapsed < DAY) return `${whole(HOUR)}h ago`;
  if (elapsed < 30 * DAY) return `${plural(whole(DAY), 'day')} ago`;
  if (elapsed < 365 * DAY) return `${plural(whole(30 * DAY), 'month')} ago`;
  return `${plural(whole(365 * DAY), 'year')} ago`;
}

/** The present moment as records store it: UTC, to the millisecond. */
export const timestamp = (): string => new Date().toISOString();
