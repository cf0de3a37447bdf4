import { groupBy } from '../collections/group-by.ts';

/** How the values on a shelf are found again. */
export interface Filing<T> {
  tagsOf(value: T): readonly string[];
  /** The order of paths. */
  compare(a: string, b: string): number;
}

/** Values by path and by tag, of which only those that are asked for need ever be decoded. It never changes. */
export abstract class Shelf<T> {
  abstract get(path: string): T | undefined;

  /** The paths, in order: all of them, or those with a tag. */
  abstract keys(tag?: string): readonly string[];

  has(path: string): boolean {
    return this.get(path) !== undefined;
  }

  values(tag?: string): T[] {
    return this.keys(tag).map((path) => this.get(path) as T);
  }

  entries(tag?: string): [string, T][] {
    return this.keys(tag).map((path) => [path, this.get(path) as T]);
  }
}

function insertInOrder(paths: string[], path: string, compare: Filing<unknown>['compare']): void {
  let [low, high] = [0, paths.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (compare(paths[middle] as string, path) < 0) low = middle + 1;
    else high = middle;
  }
  paths.splice(low, 0, path);
}

/** Some values laid over another shelf, where `undefined` takes a path away. With none below, they keep their order. */
export class Overlay<T> extends Shelf<T> {
  #byTag: Map<string | undefined, [string, T | undefined][]> | undefined;

  constructor(
    private readonly filing: Filing<T>,
    private readonly changes: ReadonlyMap<string, T | undefined>,
    private readonly below?: Shelf<T>,
  ) {
    super();
  }

  get(path: string): T | undefined {
    return this.changes.has(path) ? this.changes.get(path) : this.below?.get(path);
  }

  keys(tag?: string): readonly string[] {
    const { filing, changes, below } = this;
    this.#byTag ??= groupBy(changes, ([, value]) => (value === undefined ? [] : [undefined, ...filing.tagsOf(value)]));
    const own = this.#byTag.get(tag)?.map(([path]) => path) ?? [];
    if (!below) return own;
    const paths = below.keys(tag).filter((path) => !changes.has(path));
    for (const path of own) insertInOrder(paths, path, filing.compare);
    return paths;
  }
}
