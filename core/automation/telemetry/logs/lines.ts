import { readSync } from 'node:fs';
import { Decompress } from 'fzstd';
import { MEGABYTE } from '../../../platform/documents/read-text.ts';

/** Longer lines hold images or whole files, and are passed over so that memory stays bounded. */
const LONGEST_LINE = 4 * MEGABYTE;
const NEWLINE = 10;

/** Cuts bytes into lines, however they arrive. A line is only valid during the call that it is given to. */
class LineCutter {
  /** The length of the line that has not ended yet. */
  unended = 0;
  #kept: Buffer | undefined;

  constructor(readonly onLine: (line: Buffer) => void) {}

  push(chunk: Buffer): void {
    let start = 0;
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE, start)) {
      if (this.unended === 0) this.onLine(chunk.subarray(start, end));
      else this.#keep(chunk.subarray(start, end)).endLine();
      start = end + 1;
    }
    if (start < chunk.length) this.#keep(chunk.subarray(start));
  }

  endLine(): void {
    if (this.#line) this.onLine(this.#line);
    this.unended = 0;
  }

  /** Whether the line that has not ended is whole all the same. */
  get isWhole(): boolean {
    try {
      return JSON.parse(String(this.#line)) !== undefined;
    } catch {
      return false;
    }
  }

  get #line(): Buffer | undefined {
    return this.unended <= LONGEST_LINE ? this.#kept?.subarray(0, this.unended) : undefined;
  }

  #keep(bytes: Buffer): this {
    this.#kept ??= Buffer.allocUnsafe(LONGEST_LINE);
    if (this.unended < LONGEST_LINE) bytes.copy(this.#kept, this.unended);
    this.unended += bytes.length;
    return this;
  }
}

export interface Stretch {
  /** An open file. */
  file: number;
  start: number;
  end: number;
  compressed: boolean;
}

/** Reads JSON Lines in constant memory. It gives where to go on next time, which is before a line still being written. */
export function readLines({ file, start, end, compressed }: Stretch, onLine: (line: Buffer) => void): number {
  const cutter = new LineCutter(onLine);
  const unpacker = new Decompress((bytes) => cutter.push(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length)));
  const buffer = Buffer.allocUnsafe(MEGABYTE / 4);
  let position = start;
  for (;;) {
    const length = readSync(file, buffer, 0, Math.min(buffer.length, end - position), position);
    if (length === 0) break;
    position += length;
    // The unpacker holds on to what it is given.
    if (compressed) unpacker.push(new Uint8Array(buffer.subarray(0, length)));
    else cutter.push(buffer.subarray(0, length));
  }
  if (cutter.isWhole) cutter.endLine();
  return compressed ? position : position - cutter.unended;
}
