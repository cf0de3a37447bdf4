import { type QueueFilters, queuedItems } from '../backlog/queue/filters.ts';
import { type WorkItem, workItemOf } from '../backlog/queue/items.ts';
import { brokenFileFinding } from '../kernel/rules/tree-rules.ts';
import type { Context, Report } from '../kernel/verbs/declaration.ts';
import type { Entity } from '../model/entities/entity.ts';
import type { Finding } from '../model/findings/finding.ts';
import { blockersOf, isBlocked } from '../model/graph/blockers.ts';
import { loadProject } from '../model/project/load.ts';
import type { Project } from '../model/project/project.ts';
import { type Group, grouped, sorted } from '../model/query/arrange.ts';
import { queryFrom } from '../model/query/filters.ts';
import { memoized } from '../platform/collections/memoized.ts';
import { page } from '../platform/collections/page.ts';
import { takenElsewhere } from '../team/claims/availability.ts';
import { readElsewhere } from '../team/elsewhere/elsewhere.ts';
import type { Sighting } from '../team/elsewhere/sightings.ts';

interface QueueInput extends QueueFilters {
  all?: boolean;
  limit?: number;
  offset?: number;
  compact?: boolean;
}

/** `--compact` leaves out all that is optional here. */
export type QueueEntry = Pick<WorkItem, 'id' | 'kind' | 'title' | 'status'> &
  Partial<WorkItem> & {
    /** Completes the words "It is", for an item that is no work for this worktree. */
    taken?: string;
    elsewhere?: Sighting;
  };

export interface Queue {
  items: QueueEntry[];
  /** Before `--offset` and `--limit`. */
  total_count: number;
  /** Of those that pass the filters, whether or not they are listed. */
  blocked_count: number;
  /** The same for those that are held, started or finished elsewhere, if any are. */
  taken_count?: number;
  sorted_by?: string;
  grouped_by?: string;
  groups?: Group<QueueEntry>[];
}

function compacted(item: WorkItem): QueueEntry {
  const { id, kind, title, status, blocked, blocked_by } = item;
  return { id, kind, title, status, ...(isBlocked(item) && { blocked, blocked_by }) };
}

/** A file that cannot be read may hold an item, or what blocks one. */
const unreadableFiles = ({ broken }: Project): Finding[] => broken.map(([path, file]) => brokenFileFinding(path, file));

export async function listQueue({ root, actor }: Context, input: QueueInput): Promise<Report<Queue>> {
  const project = await loadProject(root);
  const query = await queryFrom(project, input, actor);
  const { facts, sort, group } = query;
  const matching = queuedItems(project, input, query);
  const elsewhere = await readElsewhere(project, matching);
  const takenOf = memoized((entity: Entity) => takenElsewhere(project, elsewhere, entity));
  const free = matching.filter((entity) => !takenOf(entity));
  const ready = free.filter((entity) => !isBlocked(blockersOf(project, entity)));
  const listed = input.all ? matching : ready;
  const shown = page(sort === undefined ? listed : sorted(facts, listed, sort), input);
  const entryOf = memoized((entity: Entity): QueueEntry => {
    const item = workItemOf(project, entity);
    const there = input.compact ? undefined : elsewhere.sightings.get(entity.id);
    return { ...(input.compact ? compacted(item) : item), taken: takenOf(entity), elsewhere: there };
  });
  const groups = group === undefined ? undefined : grouped(facts, shown, group);
  return {
    result: {
      items: shown.map(entryOf),
      total_count: listed.length,
      blocked_count: free.length - ready.length,
      taken_count: matching.length - free.length || undefined,
      sorted_by: sort,
      grouped_by: group,
      groups: groups?.map((each) => ({ ...each, items: each.items.map(entryOf) })),
    },
    findings: unreadableFiles(project),
    metadata: { root, count: shown.length },
  };
}
