import { Surroundings } from '../../core/links/workspace/surroundings.ts';
import { entityPart } from '../../core/model/entities/ids.ts';
import { isTerminal } from '../../core/model/entities/statuses.ts';
import { isPlanEnd, parseEnd } from '../../core/model/graph/ends.ts';
import { commitRelations, isEndOn, type Relation, relationsIn, relationsOf } from '../../core/model/graph/relations.ts';
import { findTarget } from '../../core/model/project/lookup.ts';
import { groupBy } from '../../core/platform/collections/group-by.ts';
import { plural } from '../../core/platform/text/words.ts';
import { loadSnapshot, type Snapshot } from '../../core/reports/watch/snapshot.ts';
import { askForLink, keyOf, removeLink } from '../flows/links.ts';
import { on } from '../keys/binding.ts';
import { fact } from '../previews/parts.ts';
import { type Elsewhere, linksOf, type Row } from '../store/row.ts';
import type { Screen } from '../store/ui.ts';
import { dim, span } from '../text/line.ts';
import { centreRow, endRow, type Viewpoint } from './link-ends.ts';
import { counted, entityRow, goThere, read, remark, section } from './rows.ts';

const GROUPS = ['References', 'Links', 'Code', 'Other repositories', 'Mentions in prose', 'Commits'] as const;
const GROUP_BY_ORIGIN = { field: 'References', prose: 'Mentions in prose', commit: 'Commits' } as const;

interface Spoke {
  relation: Relation;
  isOutgoing: boolean;
  /** Each end mentions the other. */
  isMutual?: boolean;
  /** The end that is not the centre. */
  end: string;
}

function groupOf({ relation: { origin }, end }: Spoke): (typeof GROUPS)[number] {
  if (origin !== 'link') return GROUP_BY_ORIGIN[origin];
  const { type, repository } = parseEnd(end);
  return type === 'code' ? 'Code' : repository ? 'Other repositories' : 'Links';
}

const onceEach = (spokes: Spoke[]): Spoke[] =>
  [...groupBy(spokes, ({ end }) => [entityPart(end)]).values()].flatMap(([first, ...others]) =>
    first ? { ...first, isMutual: others.some(({ isOutgoing }) => isOutgoing !== first.isOutgoing) } : [],
  );

async function spokeRows(view: Viewpoint, spokes: Spoke[]): Promise<Row[]> {
  const typeCells = spokes.reduce((most, { relation }) => Math.max(most, relation.type.length), 0);
  const rows: Row[] = [];
  for (const { relation, isOutgoing, isMutual, end } of spokes) {
    const { type, note } = relation;
    const row = await endRow(view, end, relation);
    const label = `${isMutual ? '↔' : isOutgoing ? '→' : '←'} ${type === 'mentions' ? '' : `${type.padEnd(typeCells)} `}`;
    rows.push({
      ...row,
      key: keyOf(relation),
      keywords: `${relation.note ?? ''} ${row.keywords ?? ''}`,
      subject: view.elsewhere
        ? row.subject
        : { id: end, ...row.subject, kind: 'link', value: relation, end: row.subject },
      lead: [dim(label), ...(row.lead ?? [])],
      *preview(width) {
        if (note) yield* [...fact('note', note, width), []];
        yield* row.preview?.(width) ?? [];
      },
    });
  }
  return rows;
}

async function rowsAround(home: Snapshot, id: string, elsewhere: Elsewhere | undefined): Promise<Row[]> {
  const snapshot = elsewhere ? await loadSnapshot(elsewhere.root) : home;
  const target = findTarget(snapshot.project, id);
  if (!target) return [];
  const view = { snapshot, home: home.project.root, elsewhere, surroundings: new Surroundings() };
  const relations = [
    ...relationsOf(snapshot.project, id),
    ...commitRelations(await snapshot.history([`mention:${entityPart(id)}`]), id),
  ];
  const spokes = relations.map((relation): Spoke => {
    const isOutgoing = isEndOn(relation.from, id);
    return { relation, isOutgoing, end: isOutgoing ? relation.to : relation.from };
  });
  const groups: Row[][] = [];
  for (const title of GROUPS) {
    const members = spokes.filter((spoke) => groupOf(spoke) === title);
    groups.push(counted(title, await spokeRows(view, title === 'Mentions in prose' ? onceEach(members) : members)));
  }
  const { subject, ...centre } = centreRow(view, target);
  const title = [span((target.criterion ?? target.entity).title, 'bold')];
  return [
    { ...centre, title, subject: subject && { ...subject, links: undefined } },
    ...(spokes.length > 0
      ? groups.flat()
      : [remark(`Nothing is linked to it${elsewhere ? '' : ' yet: n adds a link'}`)]),
  ];
}

/** Where browsing starts: open work first, and among them the most linked. */
function index(snapshot: Snapshot): Row[] {
  const counts = new Map<string, number>();
  for (const { from, to } of relationsIn(snapshot.project))
    for (const end of [from, to].filter(isPlanEnd).map(entityPart)) counts.set(end, (counts.get(end) ?? 0) + 1);
  const rows = snapshot.project.entities
    .map((entity) => ({
      entity,
      count: counts.get(entity.id) ?? 0,
      isOver: Number(isTerminal(entity) || entity.status === 'accepted'),
    }))
    .sort((a, b) => a.isOver - b.isOver || b.count - a.count)
    .map(({ entity, count }): Row => {
      const row = entityRow(snapshot, entity);
      return { ...row, place: linksOf(row), tags: () => [dim(plural(count, 'link'))] };
    });
  return section('Choose what to put in the centre', rows);
}

export const screen: Screen = {
  title: 'Links',
  rows: (snapshot, { subject, elsewhere }) => (subject ? rowsAround(snapshot, subject, elsewhere) : index(snapshot)),
  placeOf: (_snapshot, { id }) => ({ screen: 'links', subject: id }),
  empty: [
    'There is nothing to link here.',
    'References, links, mentions and commits of an entity belong here.',
    'On screen 1, n adds an entity.',
  ],
  keys: [
    ...goThere('Follow the link, into another repository too; Backspace returns', 'follow'),
    ...read(),
    {
      keys: ['n'],
      label: 'new link',
      help: 'Add a link from the centre',
      applies: (ui) => ui.cursor >= 0 && !ui.page.elsewhere,
      run: askForLink,
    },
    ...on('link', [{ keys: ['d'], label: 'remove', help: 'Remove the link', run: removeLink }]),
  ],
};
