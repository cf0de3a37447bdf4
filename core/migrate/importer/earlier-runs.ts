import { FIELDS_FOLDER, SHIPMENTS_FOLDER, STASH_FOLDER } from '../../model/project/layout.ts';
import type { Project } from '../../model/project/project.ts';
import { readProjectFile } from '../../model/project/read-body.ts';
import { sourceOf } from '../../model/schema/values.ts';
import { groupBy } from '../../platform/collections/group-by.ts';
import { parseDocument } from '../../platform/documents/front-matter.ts';
import type { Mapping } from '../../platform/documents/values.ts';
import { refused } from '../../platform/errors/aiwf-error.ts';
import { itemised } from '../../platform/text/words.ts';
import type { ItemKind } from '../item.ts';
import { mappingOf, textsOf } from '../sources/markdown.ts';
import type { Entry, Job } from './entry.ts';
import { stateOf } from './statuses.ts';

/** What an earlier run made of an item. */
interface Earlier {
  id: string;
  kind: ItemKind;
  status: string;
  source: Mapping;
}

/** What an earlier run put in a file that is now broken would not be recognised, and so would come in twice. */
export function requireReadableOrigins(project: Project): void {
  const migratedStubs = project.stubs.filter(({ id }) => sourceOf(project, id).key).map(({ path }) => path);
  const mayHoldOrigin = (path: string): boolean =>
    migratedStubs.includes(path) ||
    [FIELDS_FOLDER, SHIPMENTS_FOLDER, STASH_FOLDER].some((folder) => path.startsWith(`${folder}/`));
  const problems = project.broken.flatMap(([path, file]) => (mayHoldOrigin(path) ? file.message : []));
  if (problems.length > 0)
    throw refused(`cannot tell what was migrated before:${itemised(problems)}`, 'Mend that, then try again');
}

/** A file that another adapter reads has other items, so none would be recognised. */
export function refuseOtherReading({ project, adapter, source }: Job): void {
  const paths = new Set<unknown>(source.items.map(({ path }) => path));
  const earlier = project.entities.map(({ id }) => sourceOf(project, id)).filter(({ path }) => paths.has(path));
  const asChecklist = earlier.find((each) => each.adapter === 'checklist');
  if (!asChecklist || earlier.some((each) => each.adapter === adapter)) return;
  throw refused(
    `${asChecklist.path} was migrated as a checklist before`,
    `Name that file with --adapter checklist to add what is new, or pass --adapter ${adapter} to bring all of it in again`,
  );
}

function* earlierImports(project: Project): Iterable<Earlier> {
  for (const { id, kind, status, acs = [] } of project.entities) {
    if (kind === 'contract') continue;
    const source = sourceOf(project, id);
    yield { id, kind, status, source };
    for (const criterion of acs) {
      const own = mappingOf(mappingOf(source.criteria)[criterion.id]);
      yield { id: `${id}/${criterion.id}`, kind: 'criterion', status: criterion.status, source: own };
    }
  }
  const sourceIn = (path: string): Mapping =>
    mappingOf(parseDocument(readProjectFile(project, path), path).data.source);
  for (const { id, status, path } of project.shipments) yield { id, kind: 'shipment', status, source: sourceIn(path) };
  for (const { id, archived, harvested_artifact_id, path } of project.ideas) {
    const fate = harvested_artifact_id ? 'harvested' : 'removed';
    yield { id, kind: 'idea', status: archived ? fate : 'waiting', source: sourceIn(path) };
  }
}

/** Marks the entries that the project already has. Of several with one key, those that have not moved are paired first. */
export function recogniseEarlier(project: Project, entries: readonly Entry[]): void {
  const unclaimed = groupBy(earlierImports(project), ({ source }) => textsOf(source.key));

  function claim(entry: Entry, fits: (earlier: Earlier) => boolean): void {
    const candidates = unclaimed.get(entry.key) ?? [];
    const { scope } = entry.item;
    const isInScope = ({ source }: Earlier): boolean => !scope || !source.scope || source.scope === scope;
    const earlier = entry.isNew ? candidates.find((each) => fits(each) && isInScope(each)) : undefined;
    if (!earlier) return;
    candidates.splice(candidates.indexOf(earlier), 1);
    entry.isNew = false;
    entry.id = earlier.id;
    entry.kind = earlier.kind;
    entry.state = stateOf(earlier.kind, earlier.status);
  }

  for (const entry of entries)
    claim(entry, ({ source }) => source.id === entry.item.id && source.path === entry.item.path);
  for (const entry of entries) claim(entry, () => true);
}
