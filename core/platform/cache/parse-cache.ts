import { type Stats, statSync } from 'node:fs';
import { attempt } from '../errors/attempt.ts';
import { escapedUnit } from '../text/printable.ts';
import { readCache, writeCache } from './cache-file.ts';

type Entry<T> = [path: string, stamp: string, value: T];

/** How long after a write a file could be written again and keep its times. Some file systems count whole seconds. */
const clockTick = (stats: Stats): number => (stats.ctimeMs % 1000 === 0 ? 2000 : 25);

export const stampFrom = ({ size, ino, mtimeMs, ctimeMs }: Stats): string => `${size}-${ino}-${mtimeMs}-${ctimeMs}`;

/** Changes whenever the file does. A file that is too fresh for its times to prove that has no stamp. */
export function stampOf(path: string, now: number = Date.now()): string | undefined {
  const stats = attempt(() => statSync(path));
  return stats && stats.ctimeMs + clockTick(stats) <= now ? stampFrom(stats) : undefined;
}

/** Whether a file or folder is certain not to have changed after a moment. Where one has gone, its folder has changed. */
export function isUntouchedSince(path: string, moment: number): boolean {
  const stats = statSync(path, { throwIfNoEntry: false });
  return !stats || stats.ctimeMs + clockTick(stats) <= moment;
}

/** One character outside ASCII would make V8 decode, and hold, the whole text at two bytes a character. */
const asciiJson = (value: unknown): string => JSON.stringify(value).replace(/[^ -~]/g, escapedUnit);

export interface CachedParse<T> {
  root: string;
  /** From the root. */
  paths: readonly string[];
  /** Without one, nothing is remembered. */
  cacheFile: string | undefined;
  /** Called only if some file has to be parsed, so that a warm run never loads the parser. */
  loadParser: () => Promise<(path: string) => T>;
}

/** Rewriting the cache costs more than all else that one changed file does, so the last few go in a file of their own. */
const MOST_LATE_ENTRIES = 50;

/** Between stretches, a UI can draw and take keys. */
const PARSED_AT_A_STRETCH = 100;

const readEntries = <T>(file: string | undefined): Entry<T>[] =>
  JSON.parse((file && readCache(file)?.toString('latin1')) || '[]');

const writeEntries = <T>(file: string, entries: Entry<T>[]): void =>
  writeCache(file, Buffer.from(asciiJson(entries), 'latin1'));

/** What each file parses to, in the order given, parsing only those that changed since the last time. */
export async function parseCached<T>({ root, paths, cacheFile, loadParser }: CachedParse<T>): Promise<Map<string, T>> {
  const lateFile = cacheFile?.replace(/(\.cache)?$/, '.late$1');
  const [early, late] = [readEntries<T>(cacheFile), new Set(readEntries<T>(lateFile))];
  const known = new Map<string, Entry<T>>();
  for (const entry of early.concat([...late])) known.set(entry[0], entry);
  const now = Date.now();
  const parsed = new Map<string, T>();
  const kept: Entry<T>[] = [];
  let parse: ((path: string) => T) | undefined;
  let learned = false;
  let parsedCount = 0;

  for (const path of paths) {
    const stamp = stampOf(`${root}/${path}`, now);
    let entry = known.get(path);
    if (!entry || entry[1] !== stamp) {
      parse ??= await loadParser();
      if (++parsedCount % PARSED_AT_A_STRETCH === 0) await new Promise((resume) => setImmediate(resume));
      // Copied, since its texts are slices that would keep the whole file in memory.
      entry = JSON.parse(JSON.stringify([path, stamp ?? '', parse(path)])) as Entry<T>;
      late.add(entry);
      learned ||= stamp !== undefined;
    }
    parsed.set(path, entry[2]);
    if (stamp) kept.push(entry);
  }
  if (cacheFile && lateFile && learned) {
    const keptLate = kept.filter((entry) => late.has(entry));
    const isFew = early.length > 0 && keptLate.length <= MOST_LATE_ENTRIES;
    if (!isFew) writeEntries(cacheFile, kept);
    if (early.length > 0) writeEntries(lateFile, isFew ? keptLate : []);
  }
  return parsed;
}
