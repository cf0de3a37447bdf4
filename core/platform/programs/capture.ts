import type { Readable } from 'node:stream';
import { MEGABYTE } from '../documents/read-text.ts';

const OUTPUT_LIMIT = 10 * MEGABYTE;
const CUT_MARK = `\n[cut at ${OUTPUT_LIMIT / MEGABYTE} MB]`;
/** Each waits in memory for a slow reader. */
const MOST_LINES = 200_000;

/**
 * Keeps what the streams say, up to the limit, and passes on each line of that as it comes. The rest is read and
 * dropped, so that the program runs to its own end. The function that it gives back is called once they have closed.
 */
export function capture(streams: Readable[], onLine: (line: string) => void = () => {}): () => string {
  let kept = '';
  let unfinished = '';
  let room = OUTPUT_LIMIT;
  let count = 0;
  function passOn(line: string): void {
    if (++count <= MOST_LINES) onLine(line);
    else if (count === MOST_LINES + 1) onLine(`[only the first ${MOST_LINES} lines are shown]`);
  }
  function keep(chunk: string): void {
    if (room < 0) return;
    const size = Buffer.byteLength(chunk);
    const text = size > room ? Buffer.from(chunk).toString('utf8', 0, room) + CUT_MARK : chunk;
    room -= size;
    kept += text;
    const [first, ...lines] = text.split('\n');
    unfinished += first;
    for (const line of lines) {
      passOn(unfinished);
      unfinished = line;
    }
  }
  for (const stream of streams) stream.setEncoding('utf8').on('data', keep);
  return () => {
    if (unfinished) passOn(unfinished);
    return kept;
  };
}
