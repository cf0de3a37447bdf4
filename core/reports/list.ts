import type { Context, Report } from '../kernel/verbs/declaration.ts';
import type { Entity } from '../model/entities/entity.ts';
import { byId, canonicalId, understandId } from '../model/entities/ids.ts';
import { KINDS, type Kind } from '../model/entities/kinds.ts';
import { isTerminal } from '../model/entities/statuses.ts';
import { loadProject } from '../model/project/load.ts';
import type { Project } from '../model/project/project.ts';
import { grouped, sorted } from '../model/query/arrange.ts';
import { type QueryFlags, queryFrom } from '../model/query/filters.ts';
import { type Fields, fieldsOf } from '../model/schema/values.ts';

export interface ListRow extends Pick<Entity, 'id' | 'kind' | 'status' | 'title' | 'parent' | 'path' | 'priority'> {
  /** Only when it has some. */
  fields?: Fields;
  /** With `--everywhere`, for a row that is as another branch has it. */
  branch?: string;
}

export type KindCounts = Record<Kind, number>;

/** In the metadata of a grouped list, whose result stays a plain list of rows. */
export interface ListGroups {
  grouped_by?: string;
  groups?: { label: string; count: number; ids: string[] }[];
}

interface ListInput extends QueryFlags {
  kind?: Kind;
  status?: string;
  parent?: string;
  priority?: string;
  archived?: boolean;
  everywhere?: boolean;
}

function rowOf(project: Project, entity: Entity): ListRow {
  const { id, kind, status, title, parent, path } = entity;
  const fields = fieldsOf(project, entity);
  const priority = fields.priority?.toString() ?? entity.priority;
  const row = {
    id,
    kind,
    status,
    title,
    parent: parent && canonicalId(parent),
    path,
    priority,
    branch: project.files.get(path)?.from?.branch,
  };
  return Object.keys(fields).length > 0 ? { ...row, fields } : row;
}

export async function list(
  { root, actor, format, above }: Context,
  input: ListInput,
): Promise<Report<ListRow[] | KindCounts>> {
  const { kind, status, parent, priority, archived } = input;
  const own = await loadProject(root);
  const project = input.everywhere ? await above.everywhere(own) : own;
  const isAsked = [
    kind,
    status,
    parent,
    priority,
    archived,
    input.everywhere,
    input.where,
    input.area,
    input.sort,
    input.groupBy,
  ].some(Boolean);
  if (!isAsked && input.query === undefined && input.view === undefined && format !== 'csv') {
    const counts = KINDS.map((name) => [name, project.unfinished.filter((entity) => entity.kind === name).length]);
    return { result: Object.fromEntries(counts), metadata: { root } };
  }
  const { facts, matches, includesFinished, sort, group } = await queryFrom(project, input, actor);
  const epic = parent && understandId(parent);
  const matching = (archived || includesFinished || input.everywhere ? project.entities : project.unfinished)
    .filter(
      (entity) =>
        (archived || includesFinished || project.files.get(entity.path)?.from || !isTerminal(entity)) &&
        (!kind || entity.kind === kind) &&
        (!status || entity.status === status) &&
        (!epic || canonicalId(entity.parent ?? '') === epic) &&
        (!priority || rowOf(project, entity).priority === priority) &&
        matches(entity),
    )
    .sort(byId);
  const shown = sort === undefined ? matching : sorted(facts, matching, sort);
  const groups: ListGroups['groups'] =
    group === undefined
      ? undefined
      : grouped(facts, shown, group).map(({ items, ...rest }) => ({ ...rest, ids: items.map(({ id }) => id) }));
  return {
    result: shown.map((entity) => rowOf(project, entity)),
    metadata: { root, count: shown.length, grouped_by: group, groups },
  };
}
