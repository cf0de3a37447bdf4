import { readCache, writeCache } from '../../platform/cache/cache-file.ts';
import { type Repository, statePath } from '../../platform/git/repository.ts';
import type { Parsed } from './parser-thread.ts';

const CACHE_NAME = 'symbols.cache';

/** Content that no file has now is kept too, up to this many, for when another branch is checked out again. */
const SPARE_CONTENTS = 2000;

export interface SymbolCache {
  /** By path. */
  files: Map<string, { stamp?: string; content: string }>;
  /** By the hash of a file's language and bytes, oldest first. */
  contents: Map<string, Parsed>;
}

export const emptyCache = (): SymbolCache => ({ files: new Map(), contents: new Map() });

/** A new worktree starts from what the main one knows. */
export function loadCache(repository: Repository): SymbolCache {
  const main = { ...repository, gitDir: repository.commonDir };
  const stored = readCache(statePath(repository, CACHE_NAME)) ?? readCache(statePath(main, CACHE_NAME));
  if (!stored) return emptyCache();
  const { files, contents } = JSON.parse(stored.toString());
  return { files: new Map(files), contents: new Map(contents) };
}

export function saveCache(repository: Repository, cache: SymbolCache, present: ReadonlySet<string>): void {
  const files = [...cache.files].filter(([path]) => present.has(path));
  const used = new Set(files.map(([, { content }]) => content));
  const dropped = new Set([...cache.contents.keys()].filter((content) => !used.has(content)).slice(0, -SPARE_CONTENTS));
  const contents = [...cache.contents].filter(([content]) => !dropped.has(content));
  writeCache(statePath(repository, CACHE_NAME), Buffer.from(JSON.stringify({ files, contents })));
}
