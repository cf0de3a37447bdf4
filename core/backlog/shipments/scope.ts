import type { Entity } from '../../model/entities/entity.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import type { Project } from '../../model/project/project.ts';
import { shipmentsOf } from '../../model/records/find-shipment.ts';
import { isOpenShipment, type Shipment } from '../../model/records/shipment.ts';

/** What shipping does with a shipment's members, and with the milestones of its epics. */
export interface Scope {
  /** What is finished once it has shipped. Some of it may be already. */
  finishing: Entity[];
  /** Milestones that stay in the backlog and keep their epic open: untouched, or promised to another shipment. */
  returning: Entity[];
}

/** The members that exist. `check` reports the others. */
export const membersOf = (project: Project, { items }: Shipment): Entity[] =>
  items.flatMap((id) => project.find(id) ?? []);

/** The milestones that a member epic brings along: those that neither this shipment nor another lists itself. */
export function carriedBy(project: Project, shipment: Shipment, epic: Entity): Entity[] {
  const lists = (holder: Shipment): boolean => holder === shipment || holder.status !== 'abandoned';
  return project.milestonesOf(epic).filter(({ id }) => !shipmentsOf(project, id).some(lists));
}

export function scopeOf(project: Project, shipment: Shipment): Scope {
  const members = membersOf(project, shipment);
  const staysBehind = (milestone: Entity): boolean =>
    !isTerminal(milestone) &&
    !members.includes(milestone) &&
    (milestone.status === 'draft' || shipmentsOf(project, milestone.id).some(isOpenShipment));
  const milestones = members.flatMap((member) => project.milestonesOf(member));
  const staysOpen = (member: Entity): boolean => project.milestonesOf(member).some(staysBehind);
  const finishing = [...members.filter((member) => !staysOpen(member)), ...milestones.filter((m) => !staysBehind(m))];
  return { finishing: [...new Set(finishing)], returning: milestones.filter(staysBehind) };
}
