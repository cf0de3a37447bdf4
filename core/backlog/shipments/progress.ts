import { isTerminal } from '../../model/entities/statuses.ts';
import { obstaclesToClosing } from '../../model/graph/obstacles.ts';
import type { Project } from '../../model/project/project.ts';
import { isOpenShipment, type Shipment } from '../../model/records/shipment.ts';
import { type WorkItem, workItemOf } from '../queue/items.ts';
import { type RollUp, rollUp } from '../queue/roll-up.ts';
import { carriedBy, membersOf, scopeOf } from './scope.ts';

export interface Member extends WorkItem {
  /** Those that an epic brings along. */
  milestones?: WorkItem[];
}

export interface ShipmentProgress extends Shipment {
  /** An epic counts as its milestones. */
  progress: RollUp;
  members: Member[];
  /** Why `ship` would refuse, a sentence for each cause. */
  obstacles: string[];
}

function obstaclesTo(project: Project, shipment: Shipment): string[] {
  const gone = shipment.items.filter((id) => !project.find(id)).map((id) => `${id} does not exist`);
  const closing = scopeOf(project, shipment).finishing.filter((entity) => !isTerminal(entity));
  return [...gone, ...obstaclesToClosing(project, closing)];
}

export function shipmentProgress(project: Project, shipment: Shipment): ShipmentProgress {
  const entries = membersOf(project, shipment).map((entity) => ({
    entity,
    carried: carriedBy(project, shipment, entity),
  }));
  const work = entries.flatMap(({ entity, carried }) => (project.milestonesOf(entity).length > 0 ? carried : entity));
  return {
    ...shipment,
    progress: rollUp(project, work),
    members: entries.map(({ entity, carried }) => ({
      ...workItemOf(project, entity),
      milestones: entity.kind === 'epic' ? carried.map((milestone) => workItemOf(project, milestone)) : undefined,
    })),
    obstacles: isOpenShipment(shipment) ? obstaclesTo(project, shipment) : [],
  };
}
