import { scopesIn } from '../kernel/provenance/scopes.ts';
import type { Context, Report } from '../kernel/verbs/declaration.ts';
import { splitCriterionId, understandId } from '../model/entities/ids.ts';
import { eventsOn, type HistoryEvent, type Lineage, lineageOf } from '../model/history/events.ts';
import { openHistory } from '../model/history/history.ts';
import { entityTopic } from '../model/history/topics.ts';
import { readProject } from '../model/project/load.ts';
import type { Project } from '../model/project/project.ts';
import { requireRepository } from '../platform/git/repository.ts';

export interface Timeline {
  id: string;
  events: HistoryEvent[];
  /** The entity of each scope that the events name, by the hash of the commit that opened it. */
  scope_entities?: Record<string, string>;
}

/** A criterion has only its own id. */
function lineageNamed(project: Project, id: string): Lineage {
  const entity = splitCriterionId(id) ? undefined : (project.find(id) ?? project.heirOf(id));
  return entity ? lineageOf(project, entity) : { ids: [id] };
}

export async function history({ root }: Context, { id }: { id: string }): Promise<Report<Timeline>> {
  const repository = await requireRepository(root);
  const lineage = lineageNamed(await readProject(root, repository), understandId(id));
  const commits = await openHistory(repository, ['scope', ...lineage.ids.map(entityTopic)]);
  const events = eventsOn(commits, lineage);
  const hashes = [
    ...new Set(events.flatMap(({ authorized_by = [], scope_ends = [] }) => scope_ends.concat(authorized_by))),
  ];
  const scopes = hashes.length > 0 ? scopesIn(commits) : [];
  const entities = hashes.flatMap((hash) =>
    scopes.filter((scope) => scope.hash.startsWith(hash)).map(({ openedOn }) => [hash, openedOn]),
  );
  return {
    result: { id, events, scope_entities: entities.length > 0 ? Object.fromEntries(entities) : undefined },
    metadata: { root, events: events.length },
  };
}
