import { type Scope, scopesIn } from '../../kernel/provenance/scopes.ts';
import { treeFindings } from '../../kernel/rules/tree-rules.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { entityPart, kindOfId } from '../../model/entities/ids.ts';
import type { Finding } from '../../model/findings/finding.ts';
import { type Relation, relationsIn } from '../../model/graph/relations.ts';
import { isEvent, lineageOf, ownCommits } from '../../model/history/events.ts';
import type { History, PlacedCommit } from '../../model/history/history.ts';
import { subjectsOf, unpadded } from '../../model/history/topics.ts';
import type { Project } from '../../model/project/project.ts';
import { groupBy } from '../../platform/collections/group-by.ts';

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
  const readers = groupBy(history?.entries() ?? [], ([, read]) => read().flatMap(subjectsOf).map(entityPart));
  const relations = groupBy(relationsIn(project), ({ from, to }) => [entityPart(from), entityPart(to)]);
  const findings = groupBy(treeFindings(project), ({ path = '' }) => [path]);
  return {
    project,
    scopes: history ? scopesIn(history) : [],
    pageOf: (entity) => pages.get(entity) ?? '',
    commitsOn(entity) {
      const lineage = lineageOf(project, entity);
      const byHash = new Map(lineage.ids.flatMap((id) => readers.get(unpadded(id)) ?? []));
      const commits = [...byHash.values()].flatMap((read) => read()).sort((a, b) => a.position - b.position);
      return ownCommits(commits, lineage).filter(isEvent);
    },
    relationsOf: ({ id }) => relations.get(id) ?? [],
    findingsOn: ({ path }) => findings.get(path) ?? [],
  };
}
