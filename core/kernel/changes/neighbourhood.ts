import { referencesOf } from '../../model/entities/entity.ts';
import { canonicalId, entityPart } from '../../model/entities/ids.ts';
import { placeOf } from '../../model/entities/paths.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import { compareInLoadOrder } from '../../model/project/layout.ts';
import { Project } from '../../model/project/project.ts';
import type { ProjectFile, Tag } from '../../model/project/project-file.ts';
import { groupBy } from '../../platform/collections/group-by.ts';

/** The entities that a file is, is about or leads to. */
function idsIn(file: ProjectFile | undefined): string[] {
  if (file?.type === 'entity') return [file.entity.id, ...referencesOf(file.entity).map(({ target }) => target)];
  if (file?.type === 'link') return [file.link.from, file.link.to];
  if (file?.type === 'fields') return [file.fields.id];
  return file?.type === 'shipment' ? file.shipment.items : [];
}

/**
 * Two plans that differ in some paths, each cut down to the files in which that can cause an error: those that name
 * what changed, and all that it leads to. The errors that the cutting itself causes are the same in both.
 */
export function neighbourhoods(plans: readonly Project[], changed: readonly string[]): readonly Project[] {
  if (changed.includes(CONFIG_FILE)) return plans;
  const tagged = (...tags: Tag[]): string[] => plans.flatMap(({ files }) => tags.flatMap((tag) => files.keys(tag)));
  const filesAt = (path: string): (ProjectFile | undefined)[] => plans.map(({ files }) => files.get(path));
  const entitiesOf = (ids: readonly string[]): Set<string> => new Set(ids.map((id) => canonicalId(entityPart(id))));

  const leading = new Set(changed);
  const dependencies = groupBy(
    plans.flatMap((plan) => plan.dependencyLinks),
    ({ from }) => [entityPart(from)],
  );
  const seen = new Set<string>();
  for (const path of leading) {
    for (const id of entitiesOf([placeOf(path)?.pathId ?? '', ...filesAt(path).flatMap(idsIn)])) {
      if (!id || seen.has(id)) continue;
      seen.add(id);
      for (const next of [...tagged(`id ${id}`), ...(dependencies.get(id) ?? []).map((link) => link.path)])
        leading.add(next);
    }
  }

  const ownIds = changed.flatMap((path) => [
    placeOf(path)?.pathId ?? [],
    ...filesAt(path).map((file) => (file?.type === 'entity' || file?.type === 'fields' ? idsIn(file).slice(0, 1) : [])),
  ]);
  const naming = [...entitiesOf(ownIds.flat())].flatMap((id) => [
    ...tagged(`names ${id}`, `link on ${id}`),
    ...plans.flatMap((plan) => plan.fieldsRecordOf(id)?.path ?? []),
  ]);
  const paths = [...new Set([...leading, ...naming, ...tagged('config', 'broken', 'shipment')])].sort(
    compareInLoadOrder,
  );
  return plans.map(({ root, repository, files }) => {
    const present = paths.filter((path) => files.has(path));
    return new Project(root, repository, new Map(present.map((path) => [path, files.get(path) as ProjectFile])));
  });
}
