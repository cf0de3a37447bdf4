import type { Write } from '../../kernel/changes/change.ts';
import { createIdea } from '../../kernel/writes/idea-files.ts';
import { createShipment } from '../../kernel/writes/shipment-files.ts';
import { IDEA_KINDS, type IdeaKind } from '../../model/records/idea.ts';
import { textOf } from '../sources/markdown.ts';
import { asBody, asChecklist, paragraphs } from './body.ts';
import { type Entry, isClosed, type Job } from './entry.ts';
import { priorityNamed, sortFields } from './fields.ts';
import type { Resolve } from './references.ts';
import { STATUS } from './statuses.ts';
import { titlesOf } from './titles.ts';

function ideaKindOf({ remarks }: Job, { item }: Entry): IdeaKind {
  const name = textOf(item.fields?.kind)?.toLowerCase() ?? 'task';
  const kind = IDEA_KINDS.find((known) => known === name);
  if (!kind) remarks.note(item.id, `an idea of the kind '${name}' became a task`);
  return kind ?? 'task';
}

export function ideaWrite(job: Job, entry: Entry, resolve: Resolve): Write {
  const { id, item, state } = entry;
  const idOf = (role: string, reference?: string): string | undefined =>
    reference && resolve(entry, role, reference)?.id;
  return createIdea({
    id,
    kind: ideaKindOf(job, entry),
    priority: priorityNamed(item.fields?.priority) ?? 'medium',
    text: paragraphs(item.title, item.body, asChecklist(item.criteria)),
    archived: isClosed(entry),
    ...item.idea,
    deliberation_id: idOf('deliberation', item.idea?.deliberation_id),
    removal_reason: isClosed(entry) ? STATUS.idea[state] : undefined,
    harvested_artifact_id: idOf('harvested as', item.idea?.harvested_artifact_id),
    source: sortFields(job, entry).source,
  });
}

export function shipmentWrite(job: Job, entry: Entry): Write {
  const { id, item, state, members } = entry;
  const { title, whole } = titlesOf(job.project, item);
  const keys = {
    id,
    title,
    status: STATUS.shipment[state],
    items: members.map((member) => member.id),
    commit: item.commit,
  };

  return createShipment({ ...keys, source: sortFields(job, entry).source }, asBody(whole, item.body));
}
