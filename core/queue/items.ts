import type { Entity } from '../entities/entity.ts';
import { canonicalId } from '../entities/ids.ts';
import type { Kind } from '../entities/kinds.ts';
import { type Progress, progressOf } from '../entities/progress.ts';
import { type Fields, fieldsOf } from '../fields/values.ts';
import type { Project } from '../project/project.ts';
import { openShipmentOf } from '../shipments/lookup.ts';
import { type Blockers, blockersOf } from './blockers.ts';
import { rankOf } from './order.ts';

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
    shipment: (openShipmentOf(project, id) ?? openShipmentOf(project, parent ?? id))?.id,
    acs: progressOf(entity.acs),
    ...blockersOf(project, entity),
    fields,
    path,
  };
}
