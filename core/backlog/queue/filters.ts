import type { Entity } from '../../model/entities/entity.ts';
import { epicOf } from '../../model/graph/blockers.ts';
import { lineUp } from '../../model/graph/order.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import type { QueryFlags } from '../../model/query/filters.ts';
import type { Query } from '../../model/query/query.ts';

export interface QueueFilters extends QueryFlags {
  kind?: string[];
  status?: string[];
  parent?: string;
}

/** The open milestones and gaps that pass the filters, blocked or not, first in the queue first. */
export function queuedItems(project: Project, { kind, status, parent }: QueueFilters, query: Query): Entity[] {
  const epic = parent === undefined ? undefined : requireEntity(project, parent, 'epic');
  const passes = (entity: Entity): boolean =>
    (kind?.includes(entity.kind) ?? true) &&
    (status?.includes(entity.status) ?? true) &&
    (!epic || epicOf(project, entity) === epic) &&
    query.matches(entity);
  return lineUp(project)
    .map(({ entity }) => entity)
    .filter(passes);
}
