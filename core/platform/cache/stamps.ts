import { type Stats, statSync } from 'node:fs';

/** What changes whenever a file does. Only the time of change cannot be set back by hand. */
export const STAMPED = ['size', 'ino', 'mtimeMs', 'ctimeMs'] as const;

export type Stamp = Pick<Stats, (typeof STAMPED)[number]>;

/** How long after a write a file could be written again and keep its times. Some file systems count whole seconds. */
const clockTick = ({ ctimeMs }: Stamp): number => (ctimeMs % 1000 === 0 ? 2000 : 25);

const isSettled = (stamp: Stamp, moment: number): boolean => stamp.ctimeMs + clockTick(stamp) <= moment;

export const stampFrom = (stamp: Stamp): string => STAMPED.map((part) => stamp[part]).join('-');

const MAY_BE_ABSENT = { throwIfNoEntry: false };

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, MAY_BE_ABSENT);
  } catch {
    return undefined;
  }
}

/** A file that is too fresh for its times to prove anything has no stamp. */
export function settledStamp(path: string, now: number): Stamp | undefined {
  const stats = statOf(path);
  return stats && isSettled(stats, now) ? stats : undefined;
}

/** The same as one word. */
export function stampOf(path: string, now: number = Date.now()): string | undefined {
  const stamp = settledStamp(path, now);
  return stamp && stampFrom(stamp);
}

/** Whether a file or folder is certain not to have changed after a moment. Where one has gone, its folder has changed. */
export function isUntouchedSince(path: string, moment: number): boolean {
  const stats = statOf(path);
  return !stats || isSettled(stats, moment);
}
