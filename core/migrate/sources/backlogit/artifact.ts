import { LINK_TYPES } from '../../../model/records/link.ts';
import { sectionKey, sectionsOf } from '../../../platform/documents/sections.ts';
import { isMapping, type Mapping, type Value } from '../../../platform/documents/values.ts';
import type { Item, ItemKind, ItemLink } from '../../item.ts';
import type { Remarks } from '../../report.ts';
import { stemOf } from '../files.ts';
import { idsIn, type Markdown, mappingOf, requireFrontMatter, textOf } from '../markdown.ts';
import { meansBlocked, stateNamed, unknownStatus } from '../states.ts';
import { withHeadings } from './body.ts';

/** For each kind, the artifact types that become it and the letters that mark their ids. */
const TYPES: [ItemKind, ...string[]][] = [
  ['epic', 'feature', 'epic', 'f'],
  ['milestone', 'task', 'review', 'spike', 'chore', 'story', 't', 'r', 'sp', 'c'],
  ['criterion', 'subtask', 'sub-task', 'st'],
  ['gap', 'bug', 'b'],
  ['decision', 'deliberation', 'decision', 'dl'],
  ['shipment', 'shipment', 's'],
];

function kindOf(id: string, type: string | undefined, remarks: Remarks): ItemKind {
  const name = type ?? /([a-z]+)\d*$/i.exec(id)?.[1] ?? '';
  const kind = TYPES.find(([, ...names]) => names.includes(name.toLowerCase()))?.[0];
  if (!kind) remarks.note(id, `the type '${name}' was taken as a task`);
  return kind ?? 'milestone';
}

function linksOf({ dependencies, links }: Mapping, id: string, remarks: Remarks): ItemLink[] {
  const read = (value: Value | undefined, usual: string): ItemLink[] => {
    const link = isMapping(value) ? value : { id: value };
    const name = (textOf(link.link_type ?? link.type) ?? usual).replace(/^blocks$/, 'depends_on');
    const type = LINK_TYPES.find((known) => known === name);
    if (!type) remarks.note(id, `a link of the type '${name}' became related_to`);
    return idsIn(link.target_id ?? link.id).map((other) => ({ type: type ?? 'related_to', other }));
  };
  return [
    ...[dependencies].flat().flatMap((value) => read(value, 'depends_on')),
    ...[links].flat().flatMap((value) => read(value, 'related_to')),
  ];
}

const hasConclusion = ({ body, commit }: Item): boolean =>
  commit !== undefined ||
  sectionsOf(body).some(({ heading, text }) => sectionKey(heading) === 'chosen_direction' && text);

function stateOf(item: Item, { status: written, archived_status }: Mapping, remarks: Remarks): Item['state'] {
  const isArchived = textOf(written)?.toLowerCase() === 'archived';
  const status = textOf(isArchived ? archived_status : written);
  const state = stateNamed(status);
  if (!isArchived) {
    if (status && !state) remarks.note(item.id, unknownStatus(status, 'open'));
    return state ?? 'open';
  }
  if (state === 'done' || state === 'cancelled' || state === 'superseded') return state;
  if (state === 'open' && item.kind === 'shipment' && !item.commit) {
    remarks.note(item.id, 'archived before it was claimed, so taken as abandoned');
    return 'cancelled';
  }
  if (state && !hasConclusion(item)) return 'closed';
  const why = state ? `while ${status}, but with a commit or a chosen direction` : 'with no earlier status';
  remarks.note(item.id, `archived ${why}, so taken as done`);
  return 'done';
}

export function readArtifact(path: string, file: Markdown, remarks: Remarks): Item {
  const data = requireFrontMatter(file, path);
  const { id: writtenId, title, assigned_to, custom_fields, dependencies: _, links: __, ...others } = data;
  const { items, blocked_reason, ...custom } = mappingOf(custom_fields);
  const id = textOf(writtenId) ?? stemOf(path);
  if (!textOf(writtenId) || !textOf(title)) remarks.note(id, "its id or title is missing, so its file's name was used");
  const kind = kindOf(id, textOf(data.artifact_type), remarks);
  const informers = idsIn(custom.source_deliberation_id);
  const blockage = meansBlocked(textOf(data.status)) ? { blocked: blocked_reason || 'Blocked' } : { blocked_reason };
  const item: Item = {
    id,
    path,
    identity: [id, textOf(data.created_at)].join(' '),
    kind,
    title: textOf(title) ?? stemOf(path),
    body: withHeadings(file.body),
    parent: textOf(data.parent_id) ?? textOf(custom.parent_id),
    links: [
      ...linksOf(data, id, remarks),
      ...informers.map((other): ItemLink => ({ type: 'informs', other, incoming: true })),
    ],
    members: kind === 'shipment' ? idsIn(items) : undefined,
    commit: textOf(data.commit),
    fields: { ...custom, ...others, items, assignee: assigned_to, ...blockage },
  };
  return { ...item, state: stateOf(item, data, remarks) };
}
