import { referencesOf } from '../../model/entities/entity.ts';
import { canonicalId, entityPart } from '../../model/entities/ids.ts';
import { findPath } from '../../model/graph/graph-search.ts';
import type { Project } from '../../model/project/project.ts';

const entityOf = (id: string): string => canonicalId(entityPart(id));

/** Whether following reference fields from one entity, any number of times, leads to another. */
export function reaches(project: Project, from: string, to: string): boolean {
  const successors = (id: string): string[] => {
    const entity = project.find(id);
    return entity ? referencesOf(entity).map(({ target }) => entityOf(target)) : [];
  };
  return entityOf(from) === entityOf(to) || findPath(entityOf(from), entityOf(to), successors) !== undefined;
}
