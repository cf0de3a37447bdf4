import type { Entity } from '../../model/entities/entity.ts';
import { canonicalId } from '../../model/entities/ids.ts';
import type { Kind } from '../../model/entities/kinds.ts';
import { type Progress, progressOf } from '../../model/entities/progress.ts';
import { type Blockers, blockersOf } from '../../model/graph/blockers.ts';
import { rankOf } from '../../model/graph/order.ts';
import type { Project } from '../../model/project/project.ts';
import { openShipmentFor } from '../../model/records/find-shipment.ts';
import { type Fields, fieldsOf } from '../../model/schema/values.ts';

/** A piece of work, as the queue and a shipment show it. */
export interface WorkItem extends Blockers {
  id: string;
  kind: Kind;
  title: string;
  status: string;
  priority?: string;
  parent?: string;
  rank?: number;
  /** The open shipment that holds it, or else its epic. */
  shipment?: string;
  acs?: Progress;
  fields: Fields;
  path: string;
}

export function workItemOf(project: Project, entity: Entity): WorkItem {
  const { id, kind, title, status, path } = entity;
  const fields = fieldsOf(project, entity);
  const parent = entity.parent && canonicalId(entity.parent);
  return {
    id,
    kind,
    title,
    status,
    priority: fields.priority?.toString(),
    parent,
    rank: rankOf(project, entity),
    shipment: openShipmentFor(project, entity)?.id,
    acs: progressOf(entity.acs),
    ...blockersOf(project, entity),
    fields,
    path,
  };
}
