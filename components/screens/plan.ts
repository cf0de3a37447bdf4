import type { Entity } from '../../core/model/entities/entity.ts';
import type { Kind } from '../../core/model/entities/kinds.ts';
import { initialStatus, isTerminal } from '../../core/model/entities/statuses.ts';
import { epicOf } from '../../core/model/graph/blockers.ts';
import type { QueryFacts } from '../../core/model/query/facts.ts';
import { memoized } from '../../core/platform/collections/memoized.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import type { Row, Tag } from '../store/row.ts';
import type { Screen } from '../store/ui.ts';
import { dim } from '../text/line.ts';
import { shortAge } from '../text/tags.ts';
import { counted, criterionRows, entityRow, NEW_ENTITY, read } from './rows.ts';

const WIDE_ENOUGH_FOR_AGE = 60;

const SECTIONS: { kinds: Kind[]; live: string; over: string }[] = [
  { kinds: ['epic'], live: 'Epics', over: 'Finished epics' },
  { kinds: ['milestone'], live: 'Milestones without an epic', over: 'Finished milestones without an epic' },
  { kinds: ['gap'], live: 'Gaps', over: 'Closed gaps' },
  { kinds: ['adr', 'decision'], live: 'Decisions to make', over: 'Decisions made' },
  { kinds: ['contract'], live: 'Proposed contracts', over: 'Other contracts' },
];

const isOver = (entity: Entity): boolean =>
  isTerminal(entity) || !['active', initialStatus(entity.kind), 'in_progress'].includes(entity.status);

function treeRow(snapshot: Snapshot, facts: QueryFacts, entity: Entity): Row {
  const row = entityRow(snapshot, entity);
  const milestones = snapshot.project.milestonesOf(entity);
  const ageTag = (): Tag => {
    const { closed, created } = facts.dates?.get(entity.id) ?? {};
    return dim(shortAge(closed ?? created).padStart(3));
  };
  return {
    ...row,
    tags: (width) => [
      entity.archived && dim('archived'),
      ...(row.tags?.(width) ?? []),
      width >= WIDE_ENOUGH_FOR_AGE && ageTag(),
    ],
    children: milestones.length > 0 ? milestones.map((milestone) => treeRow(snapshot, facts, milestone)) : undefined,
    parts: entity.acs?.length ? () => criterionRows(snapshot, entity) : undefined,
    folded: isOver(entity),
  };
}

/** What is live comes first, and what is over waits in folded sections, the newest first. */
const rows = memoized(async (snapshot: Snapshot): Promise<Row[]> => {
  const { project } = snapshot;
  const facts = await snapshot.facts();
  const rowsOf = (kinds: Kind[], over: boolean): Row[] =>
    project
      .ofKind(...kinds)
      .filter((entity) => isOver(entity) === over && epicOf(project, entity)?.kind !== 'epic')
      .sort((a, b) => Number(b.status === 'active') - Number(a.status === 'active'))
      .map((entity) => treeRow(snapshot, facts, entity));
  return [
    ...SECTIONS.flatMap(({ kinds, live }) => counted(live, rowsOf(kinds, false))),
    ...SECTIONS.flatMap(({ kinds, over }) => counted(over, rowsOf(kinds, true).reverse(), { folded: true })),
  ];
});

export const screen: Screen = {
  title: 'Plan',
  sharesQuery: true,
  rows,
  empty: [
    'The plan is empty.',
    'Every epic, milestone, gap and decision belongs here, finished or not.',
    'n adds the first.',
  ],
  keys: [...read('Read it at full size'), NEW_ENTITY],
};
