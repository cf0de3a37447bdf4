import type { Entity } from '../entities/entity.ts';
import { entityPart } from '../entities/ids.ts';
import { isStatus } from '../entities/statuses.ts';
import type { Project } from '../project/project.ts';
import { fieldsPath } from '../records/fields.ts';
import { blockersOf, describeBlockers } from './blockers.ts';

/** Why some entities cannot all be closed in one commit, a sentence for each cause. They may wait for each other. */
export function obstaclesToClosing(project: Project, entities: readonly Entity[]): string[] {
  const closing = new Set(entities.map(({ id }) => id));
  return entities.flatMap((entity) => {
    const { id, kind, status, acs = [] } = entity;
    const { blocked, blocked_by } = blockersOf(project, entity);
    const open = acs.filter((criterion) => criterion.status === 'open').map((criterion) => criterion.id);
    const causes = [
      !isStatus(kind, status) && `has the unknown status '${status}'`,
      project.files.get(fieldsPath(id))?.type === 'broken' && `may be blocked: ${fieldsPath(id)} cannot be read`,
      describeBlockers({ blocked, blocked_by: blocked_by.filter((end) => !closing.has(entityPart(end))) }),
      open.length > 0 && `has open criteria (${open.join(', ')})`,
    ];
    return causes.flatMap((cause) => (cause ? `${id} ${cause}` : []));
  });
}
