import type { Write } from '../../kernel/changes/change.ts';
import { createEntity, editEntityText } from '../../kernel/writes/entity-files.ts';
import { createFields, editFields } from '../../kernel/writes/field-files.ts';
import { hasOwnPriority, type Kind } from '../../model/entities/kinds.ts';
import { archivedForm } from '../../model/entities/paths.ts';
import { isTerminal } from '../../model/entities/statuses.ts';
import { requireEntity } from '../../model/project/lookup.ts';
import { sourceOf } from '../../model/schema/values.ts';
import { appendCriteria, criterionHeading } from '../../planning/add-criteria.ts';
import { asSectionText } from '../../platform/documents/sections.ts';
import type { Mapping } from '../../platform/documents/values.ts';
import { mappingOf, textsOf } from '../sources/markdown.ts';
import { asChecklist, composeBody, paragraphs } from './body.ts';
import { criteriaOf, criterionSources } from './criteria.ts';
import type { Entry, Job } from './entry.ts';
import { sortFields } from './fields.ts';
import { statusOf } from './statuses.ts';
import { titlesOf } from './titles.ts';

/** What a kind adds to the front matter, to the body and to its origin. */
interface Particulars {
  keys?: Mapping;
  criteria: string;
  sources?: Mapping;
}

function ofMilestone(job: Job, entry: Entry, dependsOn: string[] | undefined): Particulars {
  const criteria = criteriaOf(entry).map((criterion, index) => ({ ...criterion, id: `AC-${index + 1}` }));
  const acs = criteria.map(({ id, title, status }) => ({ id, title, status }));
  return {
    keys: { parent: entry.home?.id, depends_on: dependsOn, tdd: 'none', acs },
    criteria: criteria.map(({ id, title, text }) => paragraphs(criterionHeading(id, title), text)).join('\n\n'),
    sources: entry.residents.length > 0 ? criterionSources(job, entry) : undefined,
  };
}

function gapKeys({ state, item: { commit }, home, parent }: Entry): Mapping {
  const resolver = commit ? { addressed_by_commit: [commit] } : { addressed_by: textsOf(home?.id) };
  return { discovered_in: parent && home?.id, ...(state === 'done' && resolver) };
}

/** A new entity's file, archived if it is finished, and then its fields file. */
export function entityWrites(
  job: Job,
  entry: Entry & { kind: Kind },
  { epicPath, dependsOn }: { epicPath?: string; dependsOn?: string[] },
): [entity: Write, fields: Write] {
  const { id, kind, item } = entry;
  const status = statusOf(entry);
  const { title, whole } = titlesOf(job.project, item);
  const { priority, source, ...fields } = sortFields(job, entry);
  const { keys, criteria, sources }: Particulars =
    kind === 'milestone'
      ? ofMilestone(job, entry, dependsOn)
      : { keys: kind === 'gap' ? gapKeys(entry) : {}, criteria: asChecklist(item.criteria) };
  const [inFrontMatter, inFields] = hasOwnPriority(kind) ? [{ priority }, {}] : [{}, { priority }];
  const body = composeBody(kind, item.body, { opening: asSectionText(whole), criteria });
  const { write } = createEntity(job.project, {
    kind,
    id,
    title,
    keys: { status, ...inFrontMatter, ...keys },
    body,
    epicPath,
  });
  const path = kind !== 'milestone' && isTerminal({ kind, status }) ? archivedForm(write.path) : write.path;
  return [{ ...write, path }, createFields(id, { ...inFields, ...fields, source: { ...source, criteria: sources } })];
}

/** The files of a milestone from an earlier run, with the criteria that it has gained in the source. */
export function extensionWrites(job: Job, entry: Entry): Write[] {
  const { project } = job;
  const milestone = requireEntity(project, entry.id);
  const criteria = criteriaOf(entry);
  const { path, text } = appendCriteria(project, milestone, criteria).write;
  const first = milestone.acs?.length ?? 0;
  const statuses = criteria.map(({ status }, index) => ({ path: ['acs', first + index, 'status'], value: status }));
  const source = sourceOf(project, entry.id);
  const sources = { ...mappingOf(source.criteria), ...criterionSources(job, entry) };
  return [
    { path, text: editEntityText(text, path, statuses) },
    editFields(project, entry.id, { source: { ...source, criteria: sources } }),
  ];
}
