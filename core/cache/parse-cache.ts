import { type Stats, statSync } from 'node:fs';
import { readCache, writeCache } from './cache-file.ts';

type Entry<T> = [path: string, stamp: string, value: T];

/** How long after a write a file could be written again and keep its times. Some file systems count whole seconds. */
const clockTick = (stats: Stats): number => (stats.ctimeMs % 1000 === 0 ? 2000 : 25);

/** Changes whenever the file does. A file that is too fresh for its times to prove that has no stamp. */
export function stampOf(path: string, now: number = Date.now()): string | undefined {
  try {
    const stats = statSync(path);
    if (stats.ctimeMs + clockTick(stats) > now) return undefined;
    return `${stats.size} ${stats.ino} ${stats.mtimeMs} ${stats.ctimeMs}`;
  } catch {
    return undefined;
  }
}

/** One character outside ASCII would make V8 decode, and hold, the whole text at two bytes a character. */
const asciiJson = (value: unknown): string =>
  JSON.stringify(value).replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

export interface CachedParse<T> {
  root: string;
  /** From the root. */
  paths: readonly string[];
  /** Without one, nothing is remembered. */
  cacheFile: string | undefined;
  /** Called only if some file has to be parsed, so that a warm run never loads the parser. */
  loadParser: () => Promise<(path: string) => T>;
}

/** What each file parses to, in the order given, parsing only those that changed since the last time. */
export async function parseCached<T>({ root, paths, cacheFile, loadParser }: CachedParse<T>): Promise<Map<string, T>> {
  const stored: Entry<T>[] = JSON.parse((cacheFile && readCache(cacheFile)?.toString('latin1')) || '[]');
  const known = new Map(stored.map((entry) => [entry[0], entry]));
  const now = Date.now();
  const parsed = new Map<string, T>();
  const kept: Entry<T>[] = [];
  let parse: ((path: string) => T) | undefined;
  let learned = false;

  for (const path of paths) {
    const stamp = stampOf(`${root}/${path}`, now);
    let entry = known.get(path);
    if (!entry || entry[1] !== stamp) {
      parse ??= await loadParser();
      entry = [path, stamp ?? '', parse(path)];
      learned ||= stamp !== undefined;
    }
    parsed.set(path, entry[2]);
    if (stamp) kept.push(entry);
  }
  if (cacheFile && learned) writeCache(cacheFile, Buffer.from(asciiJson(kept), 'latin1'));
  return parsed;
}
