import { attempt } from '../errors/attempt.ts';
import { compareText } from '../text/words.ts';
import { keep, readCache, recall, writeCache } from './cache-file.ts';
import { type Packable, PackedShelf, pack } from './packed-shelf.ts';
import { type Filing, Overlay, type Shelf } from './shelf.ts';
import { type Stamp, settledStamp, stampFrom, statOf } from './stamps.ts';

export interface CachedParse<T> {
  root: string;
  /** From the root, in the filing's order. */
  paths: readonly string[];
  /** Without one, nothing is remembered. */
  cacheFile: string | undefined;
  /** Called only if some file has to be parsed, so that a warm run never loads the parser. */
  loadParser: () => Promise<(path: string) => T>;
  filing?: Filing<T>;
}

export interface Parsed<T> {
  files: Shelf<T>;
  /** The same only for as long as the files are. There is none while one is too fresh to tell. */
  edition?: string;
}

/** Packing costs more than all else that one changed file does, so the last few are kept in a file of their own. */
const MOST_LATE = 50;

/** Between stretches, a UI can draw and take keys. */
const PARSED_AT_A_STRETCH = 100;

const UNTAGGED: Filing<unknown> = { tagsOf: () => [], compare: compareText };

/** So that a program that stays open decodes each file once. */
const opened = new Map<string, { stamp: string; shelf: WeakRef<PackedShelf<unknown>> }>();

function openPacked<T>(cacheFile: string): PackedShelf<T> | undefined {
  const stats = statOf(cacheFile);
  if (!stats) return undefined;
  const [stamp, last] = [stampFrom(stats), opened.get(cacheFile)];
  const known = last?.stamp === stamp ? last.shelf.deref() : undefined;
  const bytes = known ? undefined : readCache(cacheFile);
  const shelf = bytes ? attempt(() => new PackedShelf(bytes)) : known;
  if (shelf) opened.set(cacheFile, { stamp, shelf: new WeakRef(shelf) });
  return shelf as PackedShelf<T> | undefined;
}

/** The files that are new or differ from the packed ones, and the packed ones that are gone. */
function changesSince<T>(packed: PackedShelf<T> | undefined, { root, paths }: CachedParse<T>) {
  const known = packed?.keys() ?? [];
  const present = new Uint8Array(known.length);
  const changed: string[] = [];
  for (let index = 0, next = 0; index < paths.length; index++) {
    const path = paths[index] as string;
    const row = known[next] === path ? next : (packed?.rowOf(path) ?? -1);
    const stats = row >= 0 && statOf(`${root}/${path}`);
    if (!stats || !packed?.isCurrent(row, stats)) changed.push(path);
    if (row < 0) continue;
    present[row] = 1;
    next = row + 1;
  }
  return { changed, gone: present.includes(0) ? known.filter((_, row) => !present[row]) : [] };
}

interface Reading<T> {
  /** Taken before the file was read. */
  stamp?: Stamp;
  /** The path and the stamp in one. */
  version?: string;
  value: T;
}

async function readChanged<T>(
  { root, loadParser }: CachedParse<T>,
  paths: readonly string[],
  known: ReadonlyMap<string | undefined, T>,
): Promise<Map<string, Reading<T>>> {
  const [now, readings] = [Date.now(), new Map<string, Reading<T>>()];
  let parse: ((path: string) => T) | undefined;
  for (const path of paths) {
    const stamp = settledStamp(`${root}/${path}`, now);
    const version = stamp && `${stampFrom(stamp)} ${path}`;
    let value = known.get(version);
    if (value === undefined) {
      parse ??= await loadParser();
      if ((readings.size + 1) % PARSED_AT_A_STRETCH === 0) await new Promise((resume) => setImmediate(resume));
      // Copied, since its texts are slices that would keep the whole file in memory.
      value = JSON.parse(JSON.stringify(parse(path))) as T;
    }
    readings.set(path, { stamp, version, value });
  }
  return readings;
}

/** What each file parses to, parsing only those that changed since the last time. */
export async function parseCached<T>(request: CachedParse<T>): Promise<Parsed<T>> {
  const { paths, cacheFile, filing = UNTAGGED } = request;
  const packed = cacheFile ? openPacked<T>(cacheFile) : undefined;
  const { changed, gone } = changesSince(packed, request);
  if (packed && changed.length + gone.length === 0) return { files: packed, edition: packed.name };

  const lateFile = cacheFile?.replace(/(\.cache)?$/, '.late$1');
  const known = new Map(lateFile ? recall<[string, T][]>(lateFile, 'late') : []);
  const readings = await readChanged(request, changed, known);
  const files = new Overlay<T>(
    filing,
    new Map([...gone, ...changed].map((path) => [path, readings.get(path)?.value])),
    packed,
  );
  if (!cacheFile || !lateFile) return { files };

  const late = new Map(
    [...readings.values()].flatMap(({ version, value }) => (version ? [[version, value] as const] : [])),
  );
  const isWhole = late.size === changed.length;
  if (packed && late.size + gone.length <= MOST_LATE) {
    if ([...late.keys()].some((version) => !known.has(version))) keep(lateFile, 'late', [...late]);
    return { files, edition: isWhole ? JSON.stringify([packed.name, gone, ...late.keys()]) : undefined };
  }
  const settled = paths.flatMap((path): Packable<T>[] => {
    const stamp = readings.has(path) ? readings.get(path)?.stamp : packed?.stampOf(path);
    return stamp ? [[path, stamp, files.get(path) as T]] : [];
  });
  const name = Math.random().toString(36).slice(2);
  if (settled.length > 0) writeCache(cacheFile, pack(name, settled, filing));
  return { files, edition: isWhole ? name : undefined };
}
