import { scopesIn } from '../kernel/provenance/scopes.ts';
import { scopesUsed } from '../kernel/provenance/scopes-used.ts';
import type { Context, Report } from '../kernel/verbs/declaration.ts';
import { splitCriterionId, understandId } from '../model/entities/ids.ts';
import { eventsOn, type HistoryEvent, type Lineage, lineageOf } from '../model/history/events.ts';
import { openHistoryWith } from '../model/history/history.ts';
import { entityTopic } from '../model/history/topics.ts';
import { isShallow } from '../model/history/view.ts';
import { readProject } from '../model/project/load.ts';
import { findTarget } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { requireRepository } from '../platform/git/repository.ts';
import { planWith } from '../team/elsewhere/everywhere.ts';

export interface Timeline {
  id: string;
  events: HistoryEvent[];
  /** The entity of each scope that the events name, by the hash of the commit that opened it. */
  scope_entities?: Record<string, string>;
  /** Set where only that branch has it. */
  branch?: string;
  /** Set in a shallow clone, where older events may be missing. */
  cut_short?: true;
}

/** A criterion has only its own id. */
function lineageNamed(project: Project, id: string): Lineage {
  const entity = splitCriterionId(id) ? undefined : (project.find(id) ?? project.heirOf(id));
  return entity ? lineageOf(project, entity) : { ids: [id] };
}

export async function history({ root }: Context, { id }: { id: string }): Promise<Report<Timeline>> {
  const repository = await requireRepository(root);
  const own = await readProject(root, repository);
  const { plan: project, place } = findTarget(own, id) ? { plan: own } : await planWith(own, id);
  const lineage = lineageNamed(project, understandId(id));
  const commits = await openHistoryWith(repository, ['scope', ...lineage.ids.map(entityTopic)], place?.commit);
  const events = eventsOn(commits, lineage);
  const scopes = events.some(({ authorized_by, scope_ends }) => authorized_by ?? scope_ends) ? scopesIn(commits) : [];
  const entities = Array.from(scopesUsed(project, scopes, lineage.ids[0] ?? id, events), ([hash, { openedOn }]) => [
    hash,
    openedOn,
  ]);
  return {
    result: {
      id,
      events,
      scope_entities: entities.length > 0 ? Object.fromEntries(entities) : undefined,
      branch: place?.branch,
      cut_short: isShallow(repository) || undefined,
    },
    metadata: { root, events: events.length },
  };
}
