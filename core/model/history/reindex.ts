import { groupBy } from '../../platform/collections/group-by.ts';
import { git } from '../../platform/git/git.ts';
import type { Repository } from '../../platform/git/repository.ts';
import type { Commit } from './commit.ts';
import { commitAt, commitsIn, lineEnd, lineOf, lineStarts, linesOf, startsOn, topicsAt } from './lines.ts';
import { readPlanLog } from './parts.ts';
import { renumberingIn, sparedByRenumberings } from './renumbering.ts';
import { entityTopic } from './topics.ts';

/** Commits asked of one git. More would outlive a quick collection, and pile up in memory. */
const BATCH = 2000;

/** The lines for the commits from just after `tip` to `head`, if they can simply be put on top of its index. */
export async function straightLine(repository: Repository, tip: string, head: string): Promise<Buffer[] | undefined> {
  const range = ['--reverse', `--max-count=${BATCH}`, `${tip}..${head}`];
  const commits = await readPlanLog(repository, range).catch(() => []);
  const isStraight = commits.every(({ parents }, index) => parents.join() === (commits[index - 1]?.hash ?? tip));
  const renumbers = commits.some(({ parts }) => parts.some(renumberingIn));
  return commits.length > 0 && isStraight && !renumbers ? commits.map(linesOf) : undefined;
}

/** Notes on each renumbering which events on the old id do not follow it. That takes ancestry, which readers lack. */
function withRenumberingsTraced(index: Buffer, graph: readonly string[]): Buffer {
  const ids = new Set(
    [...startsOn(index, 'scope')].flatMap((start) => renumberingIn(commitAt(index, start))?.from ?? []),
  );
  if (ids.size === 0) return index;
  const topics = new Set<string>([...ids].map(entityTopic));
  const starts = groupBy(lineStarts(index), (start) => topicsAt(index, start).filter((topic) => topics.has(topic)));
  const places = new Map(graph.map((line, place) => [line.split(' ', 1)[0], place]));
  const rewritten = new Map<number, Buffer>();
  for (const id of ids) {
    const startOf = new Map<Commit, number>(starts.get(entityTopic(id))?.map((at) => [commitAt(index, at), at]));
    const events = [...startOf.keys()];
    const [first = 0, last = 0] = [events[0], events.at(-1)].map((event) => places.get(event?.hash));
    const ancestry = graph.slice(first, last + 1).map((line) => line.split(' '));
    for (const [step, spares] of sparedByRenumberings(id, events, ancestry))
      rewritten.set(startOf.get(step) ?? -1, lineOf({ ...step, spares }));
  }
  return Buffer.concat(
    Array.from(lineStarts(index), (start) => rewritten.get(start) ?? index.subarray(start, lineEnd(index, start))),
  );
}

/** After a merge, rebase or switch: git gives the order, and only commits that are new to the index are read. */
export async function reindex(repository: Repository, head: string, old: Buffer = Buffer.alloc(0)): Promise<Buffer> {
  // Without --date-order, a parent can follow its child when clocks differ or commits share a second.
  const listing = await git(repository.root, ['rev-list', '--reverse', '--date-order', '--parents', head, '--']);
  const graph = listing.trimEnd().split('\n');
  const order = graph.map((line) => line.slice(0, head.length));
  const lines = new Map<string, Buffer>();
  // Only bytes are kept. A commit's own hash is a slice of git's output, and as a key would hold all of that in memory.
  const learn = (index: Buffer): void => {
    for (const { hash, starts, end } of commitsIn(index)) lines.set(hash, index.subarray(starts[0], end));
  };
  learn(old);
  const unread = order.filter((hash) => !lines.has(hash));
  const readBatches = async (): Promise<void> => {
    while (unread.length > 0) {
      const batch = `${unread.splice(0, BATCH).join('\n')}\n`;
      learn(Buffer.concat((await readPlanLog(repository, ['--no-walk=unsorted', '--stdin'], batch)).map(linesOf)));
    }
  };
  await Promise.all([readBatches(), readBatches()]);
  return withRenumberingsTraced(Buffer.concat(order.flatMap((hash) => lines.get(hash) ?? [])), graph);
}
