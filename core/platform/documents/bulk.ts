import { AiwfError } from '../errors/aiwf-error.ts';
import { MEGABYTE } from './read-text.ts';

// What is imported makes one commit, so all of it is in memory at once. These keep that under 30 seconds and 600 MB.

export const BULK_LIMIT: number = 25 * MEGABYTE;
export const MOST_ITEMS = 10_000;
const MOST_PIECES = 2_000_000;

/** Where a line, or a value of JSON or CSV, may start. */
const PIECE = /[,;\t|]+|[[{\n]|\\n/g;

/** The whole of an import is too large, and not just one of its files. */
export class TooMuch extends AiwfError {
  constructor(limit: string) {
    super('USER.INPUT.TOO_LARGE', `the source is over the limit of ${limit}`, {
      hint: 'Split it into parts, and bring in one at a time',
    });
  }
}

export function refuseMoreThan(most: number, count: number, things: string): void {
  if (count > most) throw new TooMuch(`${most} ${things}`);
}

/** Adds up the texts of one import, before each is parsed. */
export function bulkMeter(): (text: string) => string {
  let [size, pieces] = [0, 0];
  return (text) => {
    size += text.length;
    if (size > BULK_LIMIT) throw new TooMuch(`${BULK_LIMIT / MEGABYTE} MB`);
    for (const piece = new RegExp(PIECE); piece.test(text); ) refuseMoreThan(MOST_PIECES, ++pieces, 'lines and values');
    return text;
  };
}
