import type { Finding } from '../checks/finding.ts';
import { treeFindings } from '../checks/tree-rules.ts';
import type { Entity } from '../entities/entity.ts';
import { entityPart, kindOfId } from '../entities/ids.ts';
import { isEvent } from '../history/events.ts';
import type { History, PlacedCommit } from '../history/history.ts';
import { subjectsOf, unpadded } from '../history/topics.ts';
import { type Relation, relationsIn } from '../links/relations.ts';
import type { Project } from '../project/project.ts';
import { type Scope, scopesIn } from '../provenance/scopes.ts';

/** What the pages ask about each entity, gathered in one pass over the plan and its history. */
export interface Site {
  project: Project;
  scopes: readonly Scope[];
  /** The name of an entity's page. */
  pageOf(entity: Entity): string;
  /** Oldest first, with those on its criteria and its former ids. */
  commitsOn(entity: Entity): PlacedCommit[];
  /** In both directions, with those of its criteria. */
  relationsOf(entity: Entity): readonly Relation[];
  findingsOn(entity: Entity): readonly Finding[];
}

function indexBy<T>(items: Iterable<T>, keysOf: (item: T) => string[]): (key: string) => readonly T[] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    for (const key of new Set(keysOf(item))) {
      if (!groups.get(key)?.push(item)) groups.set(key, [item]);
    }
  }
  return (key) => groups.get(key) ?? [];
}

/** Only a valid id becomes a file's name. An entity with none, or with another's, is numbered instead. */
function namePages({ entities }: Project): Map<Entity, string> {
  const counts = new Map<string, number>();
  return new Map(
    entities.map((entity) => {
      const name = kindOfId(entity.id) ? entity.id : 'unnamed';
      const count = (counts.get(name) ?? 0) + 1;
      counts.set(name, count);
      return [entity, `${name}${count > 1 ? `-${count}` : ''}.html`];
    }),
  );
}

export function openSite(project: Project, history: History | undefined): Site {
  const pages = namePages(project);
  const events = Array.from(history?.entries() ?? [], ([, read]) => read()).filter(isEvent);
  const commits = indexBy(events, (commit) => subjectsOf(commit).map(entityPart));
  const relations = indexBy(relationsIn(project), ({ from, to }) => [entityPart(from), entityPart(to)]);
  const findings = indexBy(treeFindings(project), ({ path = '' }) => [path]);
  return {
    project,
    scopes: history ? scopesIn(history) : [],
    pageOf: (entity) => pages.get(entity) ?? '',
    commitsOn: ({ id, prior_ids = [] }) =>
      [...new Set([id, ...prior_ids].map(unpadded).flatMap(commits))].sort((a, b) => a.position - b.position),
    relationsOf: ({ id }) => relations(id),
    findingsOn: ({ path }) => findings(path),
  };
}
