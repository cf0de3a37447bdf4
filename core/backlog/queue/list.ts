import { brokenFileFinding } from '../../kernel/rules/tree-rules.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import type { Entity } from '../../model/entities/entity.ts';
import type { Finding } from '../../model/findings/finding.ts';
import { epicOf, isBlocked } from '../../model/graph/blockers.ts';
import { lineUp } from '../../model/graph/order.ts';
import { loadProject } from '../../model/project/load.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { whereFilter } from '../../model/schema/where.ts';
import { page } from '../../platform/collections/page.ts';
import { type Group, grouped, sorted } from './arrange.ts';
import { type WorkItem, workItemOf } from './items.ts';

interface QueueInput {
  kind?: string[];
  status?: string[];
  parent?: string;
  where?: string[];
  all?: boolean;
  groupBy?: string;
  sort?: string;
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

function filterFor(project: Project, { kind, status, parent, where }: QueueInput): (entity: Entity) => boolean {
  const epic = parent === undefined ? undefined : requireEntity(project, parent, 'epic');
  const hasFields = whereFilter(project, where);
  return (entity) =>
    (kind?.includes(entity.kind) ?? true) &&
    (status?.includes(entity.status) ?? true) &&
    (!epic || epicOf(project, entity) === epic) &&
    hasFields(entity);
}

function compacted(item: WorkItem): QueueEntry {
  const { id, kind, title, status, blocked, blocked_by } = item;
  return { id, kind, title, status, ...(isBlocked(item) && { blocked, blocked_by }) };
}

/** A file that cannot be read may hold an item, or what blocks one. */
const unreadableFiles = ({ files }: Project): Finding[] =>
  [...files].flatMap(([path, file]) => (file.type === 'broken' ? brokenFileFinding(path, file) : []));

export async function listQueue({ root }: Context, input: QueueInput): Promise<Report<Queue>> {
  const project = await loadProject(root);
  const matching = lineUp(project)
    .map(({ entity }) => entity)
    .filter(filterFor(project, input))
    .map((entity) => workItemOf(project, entity));
  const ready = matching.filter((item) => !isBlocked(item));
  const listed = input.all ? matching : ready;
  const shown = page(sorted(project, listed, input.sort ?? 'rank'), input);
  const groups = input.groupBy === undefined ? undefined : grouped(project, shown, input.groupBy);
  const entries = (items: WorkItem[]): QueueEntry[] => (input.compact ? items.map(compacted) : items);
  return {
    result: {
      items: entries(shown),
      total_count: listed.length,
      blocked_count: matching.length - ready.length,
      sorted_by: input.sort,
      grouped_by: input.groupBy,
      groups: groups?.map((group) => ({ ...group, items: entries(group.items) })),
    },
    findings: unreadableFiles(project),
    metadata: { root, count: shown.length },
  };
}
