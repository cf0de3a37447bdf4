import type { Change, Plan, Write } from '../kernel/changes/change.ts';
import { editEntityText } from '../kernel/writes/entity-files.ts';
import type { Entity } from '../model/entities/entity.ts';
import { understandId } from '../model/entities/ids.ts';
import type { Project } from '../model/project/project.ts';
import { readProjectFile } from '../model/project/read-body.ts';
import type { YamlEdit } from '../platform/documents/edit-yaml.ts';
import { listed } from '../platform/text/words.ts';

/** What the ids of one commit know of each other. */
export interface Batch {
  /** In canonical form. */
  ids: ReadonlySet<string>;
  /** Each edit builds on the last, since criteria of one milestone share a file. */
  edit(entity: Entity, edits: YamlEdit[]): Write;
}

export function batchOf(project: Project, ids: readonly string[]): Batch {
  const texts = new Map<string, string>();
  return {
    ids: new Set(ids.map(understandId)),
    edit({ path }, edits) {
      const text = editEntityText(texts.get(path) ?? readProjectFile(project, path), path, edits);
      texts.set(path, text);
      return { path, text };
    },
  };
}

/** The trailers on which all the changes agree. */
const commonTrailers = ([first, ...others]: readonly Change[]): Change['trailers'] =>
  Object.fromEntries(
    Object.entries(first?.trailers ?? {}).filter(([key, value]) =>
      others.every(({ trailers = {} }) => Reflect.get(trailers, key) === value),
    ),
  );

/** The plans of one verb for several ids, as one commit. `subjectFor` is given the ids that change, as a list in words. */
export function together(plans: readonly Plan[], subjectFor: (ids: string) => string): Plan {
  const changes = plans.filter((plan): plan is Change => !('unchanged' in plan));
  const [first] = changes;
  if (plans.length === 1 && plans[0]) return plans[0];
  if (!first) return { unchanged: plans.flatMap((plan) => ('unchanged' in plan ? plan.unchanged : [])).join('; ') };

  const all = <T>(part: (change: Change) => readonly T[] | undefined): T[] =>
    changes.flatMap((change) => part(change) ?? []);
  const entities = all((change) => change.entities);
  return {
    subject: subjectFor(listed(entities)),
    body: first.body,
    verb: changes.find(({ verb }) => verb)?.verb,
    action: first.action,
    entities,
    trailers: commonTrailers(changes),
    moves: all((change) => change.moves),
    writes: [...new Map(all((change) => change.writes).map((write) => [write.path, write])).values()],
    reach: { allOf: [...new Set(all(({ reach, entities: own }) => (reach && 'allOf' in reach ? reach.allOf : own)))] },
    closes: all((change) => change.closes),
    warnings: all((change) => change.warnings),
    humanOnly: changes.find(({ humanOnly }) => humanOnly)?.humanOnly,
    metadata: { entity_ids: entities },
  };
}
