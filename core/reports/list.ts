import type { Entity } from '../entities/entity.ts';
import { byId, canonicalId, understandId } from '../entities/ids.ts';
import { KINDS, type Kind } from '../entities/kinds.ts';
import { isTerminal } from '../entities/statuses.ts';
import { loadProject } from '../project/load.ts';
import type { Context, Report } from '../verbs/declaration.ts';

export type ListRow = Pick<Entity, 'id' | 'kind' | 'status' | 'title' | 'parent' | 'path' | 'priority'>;
export type KindCounts = Record<Kind, number>;

interface Filters {
  kind?: Kind;
  status?: string;
  parent?: string;
  priority?: string;
  archived?: boolean;
}

const rowOf = ({ id, kind, status, title, parent, path, priority }: Entity): ListRow => ({
  id,
  kind,
  status,
  title,
  parent: parent && canonicalId(parent),
  path,
  priority,
});

export async function list(
  { root }: Context,
  { archived, ...filters }: Filters,
): Promise<Report<ListRow[] | KindCounts>> {
  const { kind, status, parent, priority } = filters;
  const project = await loadProject(root);
  const entities = project.entities.filter((entity) => archived || !isTerminal(entity));
  const wanted = Object.entries({ kind, status, priority, parent: parent && understandId(parent) }).filter(
    ([, value]) => value,
  );
  if (wanted.length === 0 && !archived) {
    const counts = KINDS.map((name) => [name, entities.filter((entity) => entity.kind === name).length]);
    return { result: Object.fromEntries(counts), metadata: { root } };
  }
  const rows = entities
    .map(rowOf)
    .filter((row) => wanted.every(([key, value]) => row[key as keyof ListRow] === value))
    .sort(byId);
  return { result: rows, metadata: { root, count: rows.length } };
}
