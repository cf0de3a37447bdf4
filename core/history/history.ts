import { join } from 'node:path';
import { readCache, writeCache } from '../cache/cache-file.ts';
import { stampOf } from '../cache/parse-cache.ts';
import { git } from '../git/git.ts';
import { headCommit, type Repository, statePath } from '../git/repository.ts';
import { type Commit, readLog } from './commit.ts';
import { type Topic, topicsOf } from './topics.ts';

// The index is one line for each commit, oldest first: its hash, its topics, then the commit as JSON. A question is
// answered by searching the bytes for a topic, so only the lines that matter are ever parsed.
const MARK = '\x1f';
const NEWLINE = 10;
const CACHE_NAME = 'history.cache';
const BATCH = 5000;

/** Reading a few new commits again costs less than rewriting the index for each. */
const WORTH_SAVING = 25;

export interface PlacedCommit extends Commit {
  /** Grows along the order of `git log --reverse`. */
  position: number;
}

const lineOf = (commit: Commit): Buffer =>
  Buffer.from(`${[commit.hash, ...topicsOf(commit), JSON.stringify(commit)].join(MARK)}\n`);

/** The commits that HEAD reaches. */
export class History {
  /** Absent in a repository without commits. */
  readonly head: string | undefined;
  readonly #index: Buffer;

  constructor(index: Buffer) {
    this.#index = index;
    this.head = index.length > 0 ? hashAt(index, index.lastIndexOf(NEWLINE, -2) + 1) : undefined;
  }

  /** The commits on any of the topics, each once, oldest first. */
  about(...topics: Topic[]): PlacedCommit[] {
    const starts = new Set<number>();
    for (const topic of topics) {
      const needle = Buffer.from(MARK + topic + MARK);
      for (let at = this.#index.indexOf(needle); at >= 0; at = this.#index.indexOf(needle, at + 1)) {
        starts.add(this.#index.lastIndexOf(NEWLINE, at) + 1);
      }
    }
    return [...starts].sort((a, b) => a - b).map((start) => this.#commitAt(start));
  }

  /** Every commit's hash, oldest first, with a way to read the rest of it. */
  *entries(): Iterable<[hash: string, read: () => PlacedCommit]> {
    for (const start of lineStarts(this.#index)) yield [hashAt(this.#index, start), () => this.#commitAt(start)];
  }

  #commitAt(start: number): PlacedCommit {
    const end = this.#index.indexOf(NEWLINE, start);
    const commit = JSON.parse(this.#index.toString('utf8', this.#index.lastIndexOf(MARK, end) + 1, end));
    commit.position = start;
    return commit;
  }
}

const hashAt = (index: Buffer, start: number): string => index.toString('latin1', start, index.indexOf(MARK, start));

function* lineStarts(index: Buffer): Iterable<number> {
  for (let start = 0; start < index.length; start = index.indexOf(NEWLINE, start) + 1) yield start;
}

/** The commits from just after `tip` to `head`, if they form one straight line on top of it. */
async function straightLine(root: string, tip: string, head: string): Promise<Commit[] | undefined> {
  const commits = await readLog(root, ['--reverse', `--max-count=${BATCH}`, `${tip}..${head}`]).catch(() => []);
  const isStraight = commits.every(({ parents }, index) => parents.join() === (commits[index - 1]?.hash ?? tip));
  return commits.length > 0 && isStraight ? commits : undefined;
}

/** After a merge, rebase or switch: git gives the order, and only commits that are new to the index are read. */
async function reindex(root: string, head: string, old: Buffer): Promise<Buffer> {
  const order = (await git(root, ['rev-list', '--reverse', head, '--'])).trimEnd().split('\n');
  const lines = new Map<string, Buffer>();
  for (const start of lineStarts(old))
    lines.set(hashAt(old, start), old.subarray(start, old.indexOf(NEWLINE, start) + 1));
  const unread = order.filter((hash) => !lines.has(hash));
  const readBatches = async (): Promise<void> => {
    while (unread.length > 0) {
      const commits = await readLog(root, ['--no-walk=unsorted', '--stdin'], `${unread.splice(0, BATCH).join('\n')}\n`);
      for (const commit of commits) lines.set(commit.hash, lineOf(commit));
    }
  };
  await Promise.all([readBatches(), readBatches()]);
  return Buffer.concat(order.flatMap((hash) => lines.get(hash) ?? []));
}

/** Changes when a shallow clone is deepened, which changes what a commit reaches without changing its hash. */
export const depthOf = ({ commonDir }: Repository): string =>
  stampOf(join(commonDir, 'shallow'), Number.POSITIVE_INFINITY) ?? 'full';

export async function openHistory(repository: Repository): Promise<History> {
  const { root, commonDir } = repository;
  const resolving = headCommit(root);
  const depth = Buffer.from(`${depthOf(repository)}\n`);
  const cacheFile = statePath(repository, CACHE_NAME);
  const cached = readCache(cacheFile) ?? readCache(statePath({ ...repository, gitDir: commonDir }, CACHE_NAME));
  const old = cached?.subarray(0, depth.length).equals(depth) ? cached.subarray(depth.length) : Buffer.alloc(0);
  const known = new History(old);

  const head = await resolving;
  if (!head) return new History(Buffer.alloc(0));
  if (head === known.head) return known;
  const added = known.head ? await straightLine(root, known.head, head) : undefined;
  const index = added ? Buffer.concat([old, ...added.map(lineOf)]) : await reindex(root, head, old);
  if (!added || added.length >= WORTH_SAVING) writeCache(cacheFile, Buffer.concat([depth, index]));
  return new History(index);
}
