import type { Write } from '../../kernel/changes/change.ts';
import type { Context } from '../../kernel/verbs/declaration.ts';
import { gist } from '../../model/records/find-idea.ts';
import type { ItemReport, Migration } from '../report.ts';
import { recogniseEarlier, requireReadableOrigins } from './earlier-runs.ts';
import { type Entry, isEntity, type Job, newEntry } from './entry.ts';
import { settleEpics } from './epics.ts';
import { buildHierarchy, settleKinds } from './hierarchy.ts';
import { allocateIds } from './ids.ts';
import { resolverFor } from './references.ts';
import { dropSharedMembers, findMembers } from './shipments.ts';
import { refuseTooLarge } from './size.ts';
import { settleStates } from './states.ts';
import { statusOf } from './statuses.ts';
import { planWrites } from './writes.ts';

export interface Imported extends Pick<Migration, 'items' | 'containers'> {
  /** The ids of those that are created or changed. */
  entities: string[];
  writes: Write[];
}

const summaryOf = (entry: Entry): Migration['containers'][number] => ({
  id: entry.id,
  kind: entry.kind,
  status: statusOf(entry),
  title: entry.item.title || gist(entry.item.body),
});

const reportOn = (entry: Entry): ItemReport => ({
  source_id: entry.item.id,
  source_path: entry.item.path,
  outcome: entry.isNew ? 'migrated' : 'skipped',
  ...summaryOf(entry),
  reason: entry.isNew ? undefined : 'already migrated',
});

/** Plans the files that give the project all of a source's items. Nothing is written. */
export async function importSource(job: Job, onProgress: Context['onProgress']): Promise<Imported> {
  refuseTooLarge(job.source.items);
  requireReadableOrigins(job.project);
  const found = job.source.items.map((item) => newEntry(job, item));
  recogniseEarlier(job.project, found);
  const resolve = resolverFor(job, found);
  const topDown = buildHierarchy(job, found, resolve);
  settleKinds(job, topDown);
  findMembers(job, found, resolve);
  settleStates(job, topDown);
  const inventions = settleEpics(job, found);
  const isOfUse = ({ item, children, residents }: Entry): boolean =>
    !item.isContainer || [...children, ...residents].some(({ isNew }) => isNew);
  const entries = [...found.filter(isOfUse), ...inventions];
  await allocateIds(job, entries);
  dropSharedMembers(job, entries);

  const isChanged = ({ isNew, kind, residents }: Entry): boolean =>
    isNew || (kind === 'milestone' && residents.length > 0);
  return {
    items: entries.filter(({ item }) => !item.isContainer).map(reportOn),
    containers: entries.filter(({ item, isNew }) => item.isContainer && isNew).map(summaryOf),
    entities: entries.filter((entry) => isEntity(entry) && isChanged(entry)).map(({ id }) => id),
    writes: planWrites(job, entries, resolve, onProgress),
  };
}
