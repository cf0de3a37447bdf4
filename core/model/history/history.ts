import { git } from '../../platform/git/git.ts';
import { headCommit, type Repository } from '../../platform/git/repository.ts';
import { type Commit, readLog } from './commit.ts';
import { commitAt, hashAt, lineEnd, lineOf, lineStarts, startsOn } from './lines.ts';
import { depthOf, readStored, store } from './stored.ts';
import type { Topic } from './topics.ts';

/** Commits asked of one git. More would outlive a quick collection, and pile up in memory. */
const BATCH = 2000;

/** Reading a few new commits again costs less than rewriting the index for each. */
const WORTH_SAVING = 25;

export interface PlacedCommit extends Commit {
  /** Grows along the order of `git log --reverse`. */
  position: number;
}

/** The commits that HEAD reaches. */
export class History {
  /** Absent in a repository without commits. */
  readonly head: string | undefined;
  readonly #index: Buffer;
  readonly #only: readonly Topic[] | undefined;

  constructor(head?: string, index: Buffer = Buffer.alloc(0), only?: readonly Topic[]) {
    this.head = head;
    this.#index = index;
    this.#only = only;
  }

  /** The commits on any of the topics, each once, oldest first. */
  about(...topics: Topic[]): PlacedCommit[] {
    const unread = topics.find((topic) => this.#only && !this.#only.includes(topic));
    if (unread) throw new Error(`the history was not opened for ${unread}`);
    const starts = new Set(topics.flatMap((topic) => [...startsOn(this.#index, topic)]));
    return [...starts].sort((a, b) => a - b).map((start) => this.#commitAt(start));
  }

  /** Every commit's hash, oldest first, with a way to read the rest of it. */
  *entries(): Iterable<[hash: string, read: () => PlacedCommit]> {
    if (this.#only) throw new Error('the history was not opened whole');
    for (const start of lineStarts(this.#index)) yield [hashAt(this.#index, start), () => this.#commitAt(start)];
  }

  #commitAt(start: number): PlacedCommit {
    return Object.assign(commitAt(this.#index, start), { position: start });
  }
}

/** The commits from just after `tip` to `head`, if they form one straight line on top of it. */
async function straightLine(root: string, tip: string, head: string): Promise<Commit[] | undefined> {
  const commits = await readLog(root, ['--reverse', `--max-count=${BATCH}`, `${tip}..${head}`]).catch(() => []);
  const isStraight = commits.every(({ parents }, index) => parents.join() === (commits[index - 1]?.hash ?? tip));
  return commits.length > 0 && isStraight ? commits : undefined;
}

/** After a merge, rebase or switch: git gives the order, and only commits that are new to the index are read. */
async function reindex(root: string, head: string, old: Buffer = Buffer.alloc(0)): Promise<Buffer> {
  const order = (await git(root, ['rev-list', '--reverse', head, '--'])).trimEnd().split('\n');
  const lines = new Map<string, Buffer>();
  // Only bytes are kept. A commit's own hash is a slice of git's output, and as a key would hold all of that in memory.
  const learn = (index: Buffer): void => {
    for (const start of lineStarts(index))
      lines.set(hashAt(index, start), index.subarray(start, lineEnd(index, start)));
  };
  learn(old);
  const unread = order.filter((hash) => !lines.has(hash));
  const readBatches = async (): Promise<void> => {
    while (unread.length > 0) {
      const commits = await readLog(root, ['--no-walk=unsorted', '--stdin'], `${unread.splice(0, BATCH).join('\n')}\n`);
      learn(Buffer.concat(commits.map(lineOf)));
    }
  };
  await Promise.all([readBatches(), readBatches()]);
  return Buffer.concat(order.flatMap((hash) => lines.get(hash) ?? []));
}

/** Naming the `topics` that will be asked about spares reading the rest. */
export async function openHistory(repository: Repository, topics?: readonly Topic[]): Promise<History> {
  const { root } = repository;
  const [head, depth] = [await headCommit(root), depthOf(repository)];
  if (!head) return new History();
  const known = readStored(repository, topics);
  if (known?.head === head) return new History(head, known.lines, topics);
  const added = known && (await straightLine(root, known.head, head))?.map(lineOf);
  if (known && added && added.length < WORTH_SAVING)
    return new History(head, Buffer.concat([known.lines, ...added]), topics);

  const whole = topics ? readStored(repository) : known;
  const lines =
    added && whole?.head === known.head
      ? Buffer.concat([whole.lines, ...added])
      : await reindex(root, head, whole?.lines);
  store(repository, { head, lines }, depth);
  return new History(head, lines, topics);
}
