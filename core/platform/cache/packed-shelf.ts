import { groupBy } from '../collections/group-by.ts';
import { escapedUnit } from '../text/printable.ts';
import { type Filing, Shelf } from './shelf.ts';
import { STAMPED, type Stamp } from './stamps.ts';

// A line of JSON with the sizes of the parts, and then the parts:
// - a table of numbers, with each file's stamp and the end of its value
// - the paths
// - the catalogue: for each tag, in order, a line that says where its list starts and ends
// - the lists, of the rows of the files that have each tag
// - the values, each as JSON of its own
const COLUMNS = STAMPED.length + 1;

export type Packable<T> = [path: string, stamp: Stamp, value: T];

/** A tag as the catalogue spells it: in ASCII, and ending in the only space that it has. */
const headwordOf = (tag: string): string => `${tag.replace(/[^!-[\]-~]/g, escapedUnit)} `;

export function pack<T>(name: string, files: readonly Packable<T>[], { tagsOf }: Filing<T>): Buffer {
  const values = files.map(([, , value]) => Buffer.from(JSON.stringify(value)));
  let end = 0;
  const table = Float64Array.from(
    files.flatMap(([, stamp], row) => {
      end += values[row]?.length ?? 0;
      return [...STAMPED.map((part) => stamp[part]), end];
    }),
  );
  const rowsByTag = groupBy(files.keys(), (row) => tagsOf((files[row] as Packable<T>)[2]));
  let listed = 0;
  const catalogue = Array.from(rowsByTag, ([tag, { length }]) => {
    listed += length;
    return `${headwordOf(tag)}[${listed - length},${listed}]\n`;
  });
  const parts = [
    Buffer.from(table.buffer),
    Buffer.from(files.map(([path]) => path).join('\0')),
    Buffer.from(catalogue.sort().join('')),
    Buffer.from(Uint32Array.from([...rowsByTag.values()].flat()).buffer),
  ];
  const header = JSON.stringify([name, ...parts.map(({ length }) => length)]);
  return Buffer.concat([Buffer.from(`${header}\n`), ...parts, ...values]);
}

/** What `pack` made, of which opening reads only the paths. */
export class PackedShelf<T> extends Shelf<T> {
  /** No other packing has the same. */
  readonly name: string;
  readonly #table: Float64Array;
  readonly #paths: readonly string[];
  readonly #catalogue: string;
  readonly #lists: Uint32Array;
  readonly #values: Buffer;
  readonly #decoded: T[];
  readonly #rows = new Map<string, number>();

  constructor(bytes: Buffer) {
    super();
    let at = bytes.indexOf('\n') + 1;
    const [name, ...sizes] = JSON.parse(bytes.toString('latin1', 0, at));
    const [table, paths, catalogue, lists] = sizes.map((size: number) => {
      at += size;
      return bytes.subarray(at - size, at);
    });
    this.name = name;
    this.#table = new Float64Array(new Uint8Array(table).buffer);
    this.#paths = paths.length > 0 ? paths.toString().split('\0') : [];
    this.#catalogue = catalogue.toString('latin1');
    this.#lists = new Uint32Array(new Uint8Array(lists).buffer);
    this.#values = bytes.subarray(at);
    this.#decoded = new Array(this.#paths.length);
  }

  /** Whether the file in a row is as it was when it was packed. */
  isCurrent(row: number, { size, ino, mtimeMs, ctimeMs }: Stamp): boolean {
    const table = this.#table;
    const at = row * COLUMNS;
    return table[at] === size && table[at + 1] === ino && table[at + 2] === mtimeMs && table[at + 3] === ctimeMs;
  }

  stampOf(path: string): Stamp {
    const at = (this.rowOf(path) ?? 0) * COLUMNS;
    return Object.fromEntries(STAMPED.map((part, column) => [part, this.#table[at + column]])) as Stamp;
  }

  rowOf(path: string): number | undefined {
    if (!this.#rows.has(path) && this.#rows.size < this.#paths.length)
      for (let row = 0; row < this.#paths.length; row++) this.#rows.set(this.#paths[row] as string, row);
    return this.#rows.get(path);
  }

  get(path: string): T | undefined {
    const row = this.rowOf(path);
    if (row === undefined) return undefined;
    const end = (row + 1) * COLUMNS - 1;
    this.#decoded[row] ??= JSON.parse(this.#values.toString('utf8', this.#table[end - COLUMNS] ?? 0, this.#table[end]));
    return this.#decoded[row];
  }

  keys(tag?: string): readonly string[] {
    if (tag === undefined) return this.#paths;
    return Array.from(this.#lists.subarray(...this.#listOf(tag)), (row) => {
      const path = this.#paths[row] as string;
      // Most paths are asked for only once they have been listed, which spares a map of them all.
      this.#rows.set(path, row);
      return path;
    });
  }

  #listOf(tag: string): [start: number, end: number] {
    const catalogue = this.#catalogue;
    const headword = headwordOf(tag);
    for (let low = 0, high = catalogue.length; low < high; ) {
      const start = catalogue.lastIndexOf('\n', ((low + high) >> 1) - 1) + 1;
      const end = catalogue.indexOf('\n', start) + 1;
      const found = catalogue.slice(start, start + headword.length);
      if (found === headword) return JSON.parse(catalogue.slice(start + headword.length, end));
      if (found < headword) low = end;
      else high = start;
    }
    return [0, 0];
  }
}
