import { nodesOnCycles } from '../../model/graph/graph-search.ts';
import { type Entry, isClosed, type Job, keepAsText, moveIn, nearestAbove } from './entry.ts';
import type { Resolve } from './references.ts';

/** Joins each entry to its parent, and gives all of them with parents before their children. */
export function buildHierarchy(job: Job, entries: readonly Entry[], resolve: Resolve): Entry[] {
  const parents = entries.map((entry) => (entry.item.parent ? resolve(entry, 'parent', entry.item.parent) : undefined));
  const positions = new Map<Entry | undefined, string>(entries.map((entry, index) => [entry, String(index)]));
  const looping = nodesOnCycles(
    new Map(parents.map((parent, index) => [String(index), parent ? [positions.get(parent) ?? ''] : []])),
  );
  for (const [index, entry] of entries.entries()) {
    if (looping.has(String(index))) keepAsText(job, entry, `parent ${entry.item.parent}`, 'leads back to it');
    else entry.parent = parents[index];
    entry.parent?.children.push(entry);
  }
  const topDown = entries.filter(({ parent }) => !parent);
  for (const { children } of topDown) for (const child of children) topDown.push(child);
  return topDown;
}

/** A criterion needs a milestone that can still take it, and is otherwise one itself. */
function placeCriterion({ remarks }: Job, entry: Entry): void {
  const milestone = nearestAbove(entry, 'milestone');
  if (milestone && (milestone.isNew || !isClosed(milestone) || isClosed(entry))) moveIn(entry, milestone);
  else {
    entry.kind = 'milestone';
    remarks.note(entry.item.id, 'it has no open task to be a criterion of, so it became a milestone');
  }
}

export function settleKinds(job: Job, topDown: readonly Entry[]): void {
  for (const entry of topDown.filter(({ isNew }) => isNew)) {
    if (entry.item.kind === 'task' && entry.children.some(({ item }) => item.kind === 'task')) entry.kind = 'epic';
    if (entry.kind === 'criterion') placeCriterion(job, entry);
  }
}
