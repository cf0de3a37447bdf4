import { compareText } from '../platform/text/words.ts';

/** Puts `task-9` before `task-10`. */
export function inNaturalOrder<T>(things: readonly T[], nameOf: (thing: T) => string): T[] {
  return things
    .map((thing) => ({ thing, key: nameOf(thing).replace(/\d+/g, (digits) => digits.padStart(20, '0')) }))
    .sort((a, b) => compareText(a.key, b.key))
    .map(({ thing }) => thing);
}
