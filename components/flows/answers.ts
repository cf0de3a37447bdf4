import { findTarget } from '../../core/model/project/lookup.ts';
import type { Project } from '../../core/model/project/project.ts';

const idIn = (item: unknown): string => String((item as { id?: unknown } | null)?.id ?? '');

const isKnown = (project: Project, id: string): boolean =>
  Boolean(findTarget(project, id)) || [...project.ideas, ...project.shipments].some((record) => record.id === id);

/**
 * The ids in an answer that is a list of entities, ideas or shipments: the answer itself, or the only list that it has.
 * Nothing, for any other answer.
 */
export function idsAnswered(project: Project, result: unknown): string[] | undefined {
  const lists = Array.isArray(result)
    ? [result]
    : idIn(result)
      ? []
      : Object.values(result ?? {}).filter(Array.isArray);
  const ids = lists.length === 1 ? lists[0]?.map(idIn) : undefined;
  return ids?.every((id) => isKnown(project, id)) ? ids : undefined;
}
