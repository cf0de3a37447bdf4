import { closeSync, fstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { readCache, writeCache } from '../../platform/cache/cache-file.ts';
import { stampFrom } from '../../platform/cache/stamps.ts';
import { replaceFile } from '../../platform/documents/replace-file.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { lineEnd, lineStarts, topicsAt } from './lines.ts';
import type { Topic } from './topics.ts';
import { planCachePath } from './view.ts';

// The index runs to megabytes, and most commands want a few lines of it. So a small catalogue says where each topic's
// lines are, and vouches for the index by its stat data, which any write to it would change.
const INDEX = 'history';
const CATALOGUE = 'history-topics';

export interface StoredIndex {
  head: string;
  lines: Buffer;
}

function linesOn(file: number, catalogue: Buffer, topics: readonly Topic[]): Buffer {
  const spans = topics.flatMap((topic) => {
    const at = catalogue.indexOf(`\n${topic} `) + 1;
    return at > 0
      ? catalogue
          .toString('utf8', at, lineEnd(catalogue, at) - 1)
          .split(' ')
          .slice(1)
      : [];
  });
  const inOrder = [...new Set(spans)].map((span) => span.split('+').map(Number)).sort(([a = 0], [b = 0]) => a - b);
  const lines = Buffer.alloc(inOrder.reduce((total, [, length = 0]) => total + length, 0));
  inOrder.reduce((offset, [start = 0, length = 0]) => offset + readSync(file, lines, offset, length, start), 0);
  return lines;
}

function readFrom(repository: Repository, view: string, topics?: readonly Topic[]): StoredIndex | undefined {
  const catalogue = readCache(planCachePath(repository, CATALOGUE));
  if (!catalogue) return undefined;
  const [head = '', storedView, stamp] = catalogue.toString('latin1', 0, lineEnd(catalogue, 0) - 1).split(' ');
  let file: number | undefined;
  try {
    file = openSync(planCachePath(repository, INDEX), 'r');
    if (storedView !== view || stamp !== stampFrom(fstatSync(file))) return undefined;
    return { head, lines: topics ? linesOn(file, catalogue, topics) : readFileSync(file) };
  } catch {
    return undefined;
  } finally {
    if (file !== undefined) closeSync(file);
  }
}

/** The whole index, or only its lines on some topics. A new worktree starts from that of the main one. */
export const readStored = (repository: Repository, view: string, topics?: readonly Topic[]): StoredIndex | undefined =>
  readFrom(repository, view, topics) ?? readFrom({ ...repository, gitDir: repository.commonDir }, view, topics);

export function store(repository: Repository, { head, lines }: StoredIndex, view: string): void {
  const spans = new Map<string, string>();
  for (const start of lineStarts(lines)) {
    const span = ` ${start}+${lineEnd(lines, start) - start}`;
    for (const topic of topicsAt(lines, start)) spans.set(topic, (spans.get(topic) ?? topic) + span);
  }
  try {
    const stamp = stampFrom(replaceFile(planCachePath(repository, INDEX), lines));
    writeCache(
      planCachePath(repository, CATALOGUE),
      Buffer.from([`${head} ${view} ${stamp}`, ...spans.values(), ''].join('\n')),
    );
  } catch {
    // An index that cannot be written only costs time.
  }
}
