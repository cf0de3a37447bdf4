import * as z from 'zod';
import { DURATION, millisecondsIn } from '../../../platform/text/duration.ts';

// Every scalar reaches us as the text that was written. A message completes the words "<field> must be".

export const text = z.string('a text');

export const listOf = <Item extends z.ZodType>(item: Item) => z.array(item, 'a list');

export const choice = <const Name extends string>(...names: Name[]) =>
  z.enum(names, {
    error: ({ input }) => `one of ${names.join(', ')}${typeof input === 'string' ? `, not '${input}'` : ''}`,
  });

export const flag = z.stringbool('true or false');

const numeric = (pattern: RegExp, expected: string) => z.string(expected).regex(pattern, expected).transform(Number);

export const integer = numeric(/^[+-]?\d{1,15}$/, 'a whole number');
export const count = numeric(/^\d{1,15}$/, 'a whole number that is not negative');
export const factor = numeric(/^\d+(\.\d+)?$/, 'a number that is not negative');

const A_DURATION = 'seconds, or a time such as 200ms or 1m30s';

/** A timer that is set for longer than about 24 days fires at once. */
export const LONGEST_WAIT = 24 * 24 * 3_600_000;

/** In milliseconds. */
export const duration = z
  .string(A_DURATION)
  .regex(DURATION, A_DURATION)
  .transform((written) => Math.min(millisecondsIn(written), LONGEST_WAIT));

export const pattern = text.refine((source) => {
  try {
    return Boolean(new RegExp(source));
  } catch {
    return false;
  }
}, 'a regular expression');

/** A mapping with these keys. The message for any other key is the list of them, from which one is suggested. */
export const keys = <Shape extends z.ZodRawShape>(shape: Shape) =>
  z.strictObject(shape, {
    error: ({ code }) => (code === 'unrecognized_keys' ? Object.keys(shape).join(' ') : 'keys and values'),
  });
