import type { Readable } from 'node:stream';
import { MEGABYTE } from '../documents/read-text.ts';

const OUTPUT_LIMIT = 10 * MEGABYTE;
const CUT_MARK = `\n[cut at ${OUTPUT_LIMIT / MEGABYTE} MB]`;

/**
 * Keeps what the streams say, up to the limit, and passes on each line of that as it comes. The rest is read and
 * dropped, so that the program runs to its own end. The function that it gives back is called once they have closed.
 */
export function capture(streams: Readable[], onLine: (line: string) => void = () => {}): () => string {
  let kept = '';
  let unfinished = '';
  let room = OUTPUT_LIMIT;
  function keep(chunk: string): void {
    if (room < 0) return;
    const size = Buffer.byteLength(chunk);
    const text = size > room ? Buffer.from(chunk).toString('utf8', 0, room) + CUT_MARK : chunk;
    room -= size;
    kept += text;
    const [first, ...lines] = text.split('\n');
    unfinished += first;
    for (const line of lines) {
      onLine(unfinished);
      unfinished = line;
    }
  }
  for (const stream of streams) stream.setEncoding('utf8').on('data', keep);
  return () => {
    if (unfinished) onLine(unfinished);
    return kept;
  };
}
