import { brokenFileFinding } from '../../kernel/rules/tree-rules.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import type { Entity } from '../../model/entities/entity.ts';
import type { Finding } from '../../model/findings/finding.ts';
import { blockersOf, epicOf, isBlocked } from '../../model/graph/blockers.ts';
import { lineUp } from '../../model/graph/order.ts';
import { loadProject } from '../../model/project/load.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { type Group, grouped, sorted } from '../../model/query/arrange.ts';
import { type QueryFlags, queryFrom } from '../../model/query/filters.ts';
import type { Query } from '../../model/query/query.ts';
import { memoized } from '../../platform/collections/memoized.ts';
import { page } from '../../platform/collections/page.ts';
import { type WorkItem, workItemOf } from './items.ts';

interface QueueInput extends QueryFlags {
  kind?: string[];
  status?: string[];
  parent?: string;
  all?: boolean;
  limit?: number;
  offset?: number;
  compact?: boolean;
}

/** `--compact` leaves out all that is optional here. */
export type QueueEntry = Pick<WorkItem, 'id' | 'kind' | 'title' | 'status'> & Partial<WorkItem>;

export interface Queue {
  items: QueueEntry[];
  /** Before `--offset` and `--limit`. */
  total_count: number;
  /** Of those that pass the filters, whether or not they are listed. */
  blocked_count: number;
  sorted_by?: string;
  grouped_by?: string;
  groups?: Group<QueueEntry>[];
}

function filterFor(project: Project, { kind, status, parent }: QueueInput, query: Query): (entity: Entity) => boolean {
  const epic = parent === undefined ? undefined : requireEntity(project, parent, 'epic');
  return (entity) =>
    (kind?.includes(entity.kind) ?? true) &&
    (status?.includes(entity.status) ?? true) &&
    (!epic || epicOf(project, entity) === epic) &&
    query.matches(entity);
}

function compacted(item: WorkItem): QueueEntry {
  const { id, kind, title, status, blocked, blocked_by } = item;
  return { id, kind, title, status, ...(isBlocked(item) && { blocked, blocked_by }) };
}

/** A file that cannot be read may hold an item, or what blocks one. */
const unreadableFiles = ({ files }: Project): Finding[] =>
  [...files].flatMap(([path, file]) => (file.type === 'broken' ? brokenFileFinding(path, file) : []));

export async function listQueue({ root, actor }: Context, input: QueueInput): Promise<Report<Queue>> {
  const project = await loadProject(root);
  const query = await queryFrom(project, input, actor);
  const { facts, sort, group } = query;
  const matching = lineUp(project)
    .map(({ entity }) => entity)
    .filter(filterFor(project, input, query));
  const ready = matching.filter((entity) => !isBlocked(blockersOf(project, entity)));
  const listed = input.all ? matching : ready;
  const shown = page(sort === undefined ? listed : sorted(facts, listed, sort), input);
  const entryOf = memoized((entity: Entity): QueueEntry => {
    const item = workItemOf(project, entity);
    return input.compact ? compacted(item) : item;
  });
  const groups = group === undefined ? undefined : grouped(facts, shown, group);
  return {
    result: {
      items: shown.map(entryOf),
      total_count: listed.length,
      blocked_count: matching.length - ready.length,
      sorted_by: sort,
      grouped_by: group,
      groups: groups?.map((each) => ({ ...each, items: each.items.map(entryOf) })),
    },
    findings: unreadableFiles(project),
    metadata: { root, count: shown.length },
  };
}
