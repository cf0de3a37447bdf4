import type { Finding } from '../checks/finding.ts';
import { treeFindings } from '../checks/tree-rules.ts';
import type { Entity } from '../entities/entity.ts';
import { entityPart, kindOfId } from '../entities/ids.ts';
import { isEvent } from '../history/events.ts';
import type { History, PlacedCommit } from '../history/history.ts';
import { subjectsOf, unpadded } from '../history/topics.ts';
import { type Relation, relationsIn } from '../links/relations.ts';
import { groupBy } from '../project/group-by.ts';
import type { Project } from '../project/project.ts';
import { type Scope, scopesIn } from '../provenance/scopes.ts';

/** What the pages ask about each entity, gathered in one pass over the plan and its history. */
export interface Site {
  project: Project;
  scopes: readonly Scope[];
  /** The name of an entity's page. */
  pageOf(entity: Entity): string;
  /** Oldest first, with those on its criteria and its former ids. */
  commitsOn(entity: Entity): readonly PlacedCommit[];
  /** In both directions, with those of its criteria. */
  relationsOf(entity: Entity): readonly Relation[];
  findingsOn(entity: Entity): readonly Finding[];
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
  // A long history would fill the memory, so each commit is kept as the way to read it.
  const readers = groupBy(history?.entries() ?? [], ([, read]) => subjectsOf(read()).map(entityPart));
  const relations = groupBy(relationsIn(project), ({ from, to }) => [entityPart(from), entityPart(to)]);
  const findings = groupBy(treeFindings(project), ({ path = '' }) => [path]);
  return {
    project,
    scopes: history ? scopesIn(history) : [],
    pageOf: (entity) => pages.get(entity) ?? '',
    commitsOn({ id, prior_ids = [] }) {
      const byHash = new Map([id, ...prior_ids].flatMap((each) => readers.get(unpadded(each)) ?? []));
      const events = Array.from(byHash.values(), (read) => read()).filter(isEvent);
      return events.sort((a, b) => a.position - b.position);
    },
    relationsOf: ({ id }) => relations.get(id) ?? [],
    findingsOn: ({ path }) => findings.get(path) ?? [],
  };
}
