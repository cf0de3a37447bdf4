import type { Context, Report } from '../kernel/verbs/declaration.ts';
import type { Entity } from '../model/entities/entity.ts';
import { byId, canonicalId, understandId } from '../model/entities/ids.ts';
import { KINDS, type Kind } from '../model/entities/kinds.ts';
import { isTerminal } from '../model/entities/statuses.ts';
import { loadProject } from '../model/project/load.ts';
import type { Project } from '../model/project/project.ts';
import { fieldOf } from '../model/schema/values.ts';
import { whereFilter } from '../model/schema/where.ts';

export type ListRow = Pick<Entity, 'id' | 'kind' | 'status' | 'title' | 'parent' | 'path' | 'priority'>;
export type KindCounts = Record<Kind, number>;

interface Filters {
  kind?: Kind;
  status?: string;
  parent?: string;
  priority?: string;
  where?: string[];
  archived?: boolean;
}

function rowOf(project: Project, entity: Entity): ListRow {
  const { id, kind, status, title, parent, path } = entity;
  const priority = fieldOf(project, entity, 'priority')?.toString() ?? entity.priority;
  return { id, kind, status, title, parent: parent && canonicalId(parent), path, priority };
}

export async function list(
  { root }: Context,
  { archived, where, ...filters }: Filters,
): Promise<Report<ListRow[] | KindCounts>> {
  const { kind, status, parent, priority } = filters;
  const project = await loadProject(root);
  const entities = project.entities.filter((entity) => archived || !isTerminal(entity));
  const wanted = Object.entries({ kind, status, priority, parent: parent && understandId(parent) }).filter(
    ([, value]) => value,
  );
  if (wanted.length === 0 && !where && !archived) {
    const counts = KINDS.map((name) => [name, entities.filter((entity) => entity.kind === name).length]);
    return { result: Object.fromEntries(counts), metadata: { root } };
  }
  const rows = entities
    .filter(whereFilter(project, where))
    .map((entity) => rowOf(project, entity))
    .filter((row) => wanted.every(([key, value]) => row[key as keyof ListRow] === value))
    .sort(byId);
  return { result: rows, metadata: { root, count: rows.length } };
}
