import { entityPart } from '../../core/entities/ids.ts';
import { isTerminal } from '../../core/entities/statuses.ts';
import { COMMIT_END, isCommitEnd, isPlanEnd } from '../../core/links/ends.ts';
import { commitRelations, isEndOn, type Relation, relationsIn, relationsOf } from '../../core/links/relations.ts';
import { findTarget } from '../../core/project/lookup.ts';
import { plural } from '../../core/text/words.ts';
import type { Snapshot } from '../../core/watch/snapshot.ts';
import { askForLink, keyOf, removeLink } from '../flows/links.ts';
import { onRowsWith } from '../keys/binding.ts';
import { fact } from '../previews/parts.ts';
import { dim, span } from '../text/line.ts';
import { commitRow, counted, entityRow, GO_THERE, READ, remark, section, targetRow } from './rows.ts';
import type { Row, Screen } from './screen.ts';

const GROUPS: [title: string, holds: (relation: Relation) => boolean][] = [
  ['References', ({ origin }) => origin === 'field'],
  ['Links', ({ origin }) => origin === 'link'],
  ['Mentions in prose', ({ origin }) => origin === 'prose'],
  ['Commits', ({ origin }) => origin === 'commit'],
];

function endRow(snapshot: Snapshot, end: string, { subject = '', date }: Relation): Row {
  if (isCommitEnd(end)) {
    const row = commitRow(snapshot.project.root, end.slice(COMMIT_END.length), subject);
    return { ...row, trail: date ? [dim(date.slice(0, 10))] : [] };
  }
  const target = findTarget(snapshot.project, end);
  if (!target) return { id: end, lead: [span('✗ ', 'red')], title: [span(end)], trail: [span('missing', 'red')] };
  const row = targetRow(snapshot, target);
  return { ...row, place: row.links, trail: [] };
}

function relationRows(snapshot: Snapshot, centre: string, relations: Relation[]): Row[] {
  const typeCells = relations.reduce((most, { type }) => Math.max(most, type.length), 0);
  return relations.map((relation) => {
    const { from, type, to, note } = relation;
    const outgoing = isEndOn(from, centre);
    const row = endRow(snapshot, outgoing ? to : from, relation);
    const label = `${outgoing ? '→' : '←'} ${type === 'mentions' ? '' : `${type.padEnd(typeCells)} `}`;
    return {
      ...row,
      key: keyOf(relation),
      relation,
      lead: [dim(label), ...(row.lead ?? [])],
      *preview(width) {
        if (note) yield* [...fact('note', note, width), []];
        yield* row.preview?.(width) ?? [];
      },
    };
  });
}

async function rowsAround(snapshot: Snapshot, id: string): Promise<Row[]> {
  const target = findTarget(snapshot.project, id);
  if (!target) return [];
  const relations = [...relationsOf(snapshot.project, id), ...commitRelations(await snapshot.history(), id)];
  const centre = targetRow(snapshot, target);
  const groups = GROUPS.flatMap(([title, holds]) =>
    counted(title, relationRows(snapshot, id, relations.filter(holds))),
  );
  return [
    { ...centre, links: undefined, title: [span((target.criterion ?? target.entity).title, 'bold')] },
    ...(groups.length > 0 ? groups : [remark('Nothing is linked to it yet: n adds a link')]),
  ];
}

/** Where browsing starts: live entities first, and among them the most linked. */
function index(snapshot: Snapshot): Row[] {
  const counts = new Map<string, number>();
  for (const { from, to } of relationsIn(snapshot.project))
    for (const end of [from, to].filter(isPlanEnd).map(entityPart)) counts.set(end, (counts.get(end) ?? 0) + 1);
  const rows = snapshot.project.entities
    .map((entity) => ({ entity, count: counts.get(entity.id) ?? 0, isOver: Number(isTerminal(entity)) }))
    .sort((a, b) => a.isOver - b.isOver || b.count - a.count)
    .map(({ entity, count }): Row => {
      const row = entityRow(snapshot, entity);
      return { ...row, place: row.links, trail: [dim(plural(count, 'link'))] };
    });
  return section('Choose what to put in the centre', rows);
}

export const linksScreen: Screen = {
  title: 'Links',
  rows: (snapshot, { subject }) => (subject ? rowsAround(snapshot, subject) : index(snapshot)),
  empty: [
    'There is nothing to link here.',
    'References, links, mentions and commits of an entity belong here.',
    'On screen 1, n adds an entity.',
  ],
  keys: [
    { ...GO_THERE, label: 'follow', help: 'Follow the link; Backspace returns' },
    READ,
    {
      keys: ['n'],
      label: 'new link',
      help: 'Add a link from the centre',
      applies: (ui) => ui.cursor >= 0,
      run: askForLink,
    },
    onRowsWith('relation', { keys: ['d'], label: 'remove', help: 'Remove the link', run: removeLink }),
  ],
};
