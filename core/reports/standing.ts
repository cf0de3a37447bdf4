import { type WorkItem, workItemOf } from '../backlog/queue/items.ts';
import { type RollUp, rollUp } from '../backlog/queue/roll-up.ts';
import { type Blockers, blockersOf, isBlocked } from '../model/graph/blockers.ts';
import { linksOf, type Relation } from '../model/graph/relations.ts';
import { findTarget, type Target } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { shipmentsOf } from '../model/records/find-shipment.ts';
import type { Shipment } from '../model/records/shipment.ts';
import { externalFieldsOf, fieldsOf } from '../model/schema/values.ts';
import { unlessEmpty } from '../platform/collections/unless-empty.ts';
import type { Value } from '../platform/documents/values.ts';

interface ShownLink extends Relation {
  /** Of the other end, if that is an entity or criterion. */
  title?: string;
}

/** Where something stands in the backlog. A key with nothing to say is left out. */
export interface Standing extends Partial<Blockers> {
  fields?: Record<string, Value | number>;
  links?: ShownLink[];
  shipments?: Pick<Shipment, 'id' | 'title' | 'status'>[];
  /** An epic has these two. */
  roll_up?: RollUp;
  milestones?: WorkItem[];
}

function shownLinks(project: Project, target: Target): ShownLink[] {
  return linksOf(project, target).map((link) => {
    const ends = [link.to, link.from].map((end) => findTarget(project, end));
    const other = ends.find((end) => end?.entity !== target.entity);
    return { ...link, title: (other?.criterion ?? other?.entity)?.title };
  });
}

export function standingOf(project: Project, target: Target, { external = false }): Standing {
  const { entity, criterion } = target;
  const links = unlessEmpty(shownLinks(project, target));
  if (criterion) return { links };
  const fields = external ? externalFieldsOf(project, entity) : fieldsOf(project, entity);
  const blockers = blockersOf(project, entity);
  const milestones = project.milestonesOf(entity);
  return {
    fields: Object.keys(fields).length > 0 ? fields : undefined,
    ...(isBlocked(blockers) && blockers),
    links,
    shipments: unlessEmpty(shipmentsOf(project, entity.id).map(({ id, title, status }) => ({ id, title, status }))),
    roll_up: entity.kind === 'epic' ? rollUp(project, milestones) : undefined,
    milestones: unlessEmpty(milestones.map((milestone) => workItemOf(project, milestone))),
  };
}
