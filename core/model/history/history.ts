import { headCommit, type Repository } from '../../platform/git/repository.ts';
import type { PlacedCommit, WholeCommit } from './commit.ts';
import { commitAt, commitsIn, linesOf, startsOn } from './lines.ts';
import { readPlanLog } from './parts.ts';
import { reindex, straightLine } from './reindex.ts';
import { readStored, store } from './stored.ts';
import type { Topic } from './topics.ts';
import { viewOf } from './view.ts';

export type { PlacedCommit };

/** Reading a few new commits again costs less than rewriting the index for each. */
const WORTH_SAVING = 25;

/** The commits that HEAD reaches. Each event of a squash stands as a commit of its own, under the squash's hash. */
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

  /** Every commit's hash, oldest first, with a way to read it and, after it, the events of a squash. */
  *entries(): Iterable<[hash: string, read: () => PlacedCommit[]]> {
    if (this.#only) throw new Error('the history was not opened whole');
    for (const { hash, starts } of commitsIn(this.#index))
      yield [hash, () => starts.map((start) => this.#commitAt(start))];
  }

  /** The same, with later commits. */
  followedBy(commits: readonly WholeCommit[]): History {
    return new History(this.head, Buffer.concat([this.#index, ...commits.map(linesOf)]), this.#only);
  }

  #commitAt(start: number): PlacedCommit {
    return Object.assign(commitAt(this.#index, start), { position: start });
  }
}

/** Naming the `topics` that will be asked about spares reading the rest. `at` is a commit to take for HEAD. */
export async function openHistory(repository: Repository, topics?: readonly Topic[], at?: string): Promise<History> {
  const [head, view] = [at ?? (await headCommit(repository.root)), await viewOf(repository)];
  if (!head) return new History();
  const known = readStored(repository, view, topics);
  if (known?.head === head) return new History(head, known.lines, topics);
  const added = known && (await straightLine(repository, known.head, head));
  if (known && added && added.length < WORTH_SAVING)
    return new History(head, Buffer.concat([known.lines, ...added]), topics);

  const whole = topics ? readStored(repository, view) : known;
  const lines =
    added && whole?.head === known.head
      ? Buffer.concat([whole.lines, ...added])
      : await reindex(repository, head, whole?.lines);
  store(repository, { head, lines }, view);
  return new History(head, lines, topics);
}

/** The same, and after it what only another branch has, if one is given by its commit. */
export async function openHistoryWith(
  repository: Repository,
  topics: readonly Topic[],
  tip?: string,
): Promise<History> {
  const history = await openHistory(repository, topics);
  return tip ? history.followedBy(await readPlanLog(repository, ['--reverse', `HEAD..${tip}`])) : history;
}
