import { UNIQUE_IDS } from '../../kernel/rules/identity-rules.ts';
import { treeFindings } from '../../kernel/rules/tree-rules.ts';
import type { Entity } from '../../model/entities/entity.ts';
import { orphansOf } from '../../model/project/orphans.ts';
import type { Project } from '../../model/project/project.ts';
import { groupBy } from '../../platform/collections/group-by.ts';
import { type DoctorRow, note, ok, problem } from './row.ts';

const orOk = (label: string, rows: DoctorRow[]): DoctorRow[] => (rows.length > 0 ? rows : [ok(label, 'ok')]);

const sharing = (entities: readonly Entity[], keyOf: (entity: Entity) => string): Entity[][] =>
  [...groupBy(entities, (entity) => [keyOf(entity)])].flatMap(([key, group]) =>
    key && group.length > 1 ? [group] : [],
  );

export function idRows(project: Project): DoctorRow[] {
  const collisions = treeFindings(project).filter(({ code }) => code === UNIQUE_IDS.code);
  return orOk(
    'ids',
    collisions.map(({ path, message }) => problem('ids', `${path}: ${message}`, UNIQUE_IDS.hint)),
  );
}

/** An archived one is only noted, since `check` lets it be. */
export function orphanRows(project: Project): DoctorRow[] {
  const rows = orphansOf(project).map(({ id, parent, archived }) =>
    (archived ? note : problem)(
      'orphans',
      parent ? `${id} has the parent ${parent}, which is no epic` : `${id} has no parent`,
      `run \`aiwf move ${id} --epic <epic>\``,
    ),
  );
  return orOk('orphans', rows);
}

export function archiveRows({ entities }: Project): DoctorRow[] {
  const rows = sharing(entities, ({ id }) => id)
    .filter((holders) => new Set(holders.map(({ archived }) => archived)).size > 1)
    .map((holders) =>
      problem(
        'archive',
        `${holders[0]?.id} is both active and archived: delete the stale copy, or reallocate one`,
        ...holders.map(({ path }) => path),
      ),
    );
  return orOk('archive', rows);
}

export function titleRows({ entities }: Project): DoctorRow[] {
  const active = entities.filter(({ archived }) => !archived);
  const rows = sharing(active, ({ title }) => title.toLowerCase().replace(/\s/g, '')).map((twins) =>
    note('titles', `${twins.map(({ id }) => id).join(', ')} have the same title: ${twins[0]?.title}`),
  );
  return orOk('titles', rows);
}
