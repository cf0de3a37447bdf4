import { canonicalId } from '../../core/model/entities/ids.ts';
import { age } from '../../core/platform/text/age.ts';
import type { Worktree } from '../../core/reports/watch/others.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { inDisplayOrder, type WorktreeRow } from '../../core/team/worktrees/row.ts';
import { askForWorktree, removeWorktree } from '../flows/worktrees.ts';
import { on } from '../keys/binding.ts';
import { branchOf, statesOf, worktreePreview } from '../previews/worktree.ts';
import type { Row } from '../store/row.ts';
import type { Screen } from '../store/ui.ts';
import { dim, dotted, glyph, spaces, span } from '../text/line.ts';
import { read, remark, section } from './rows.ts';
import { workerRows } from './workers.ts';

export function worktreeRow({ project, trunk }: Snapshot, worktree: Worktree): Row {
  const {
    path,
    head_time,
    ahead_of_trunk: ahead,
    behind,
    driver_entity_id: id,
    driver_status = '',
    driver_title,
  } = worktree;
  const distance = [ahead && `↑${ahead}`, behind && `↓${behind}`].filter(Boolean).join(' ');
  const here = path === project.repository?.top ? ' (here)' : '';
  const links = id && project.find(id) ? { screen: 'links', subject: canonicalId(id) } : undefined;
  return {
    key: path,
    subject: { kind: 'worktree', value: worktree, id: path, links },
    lead: [glyph(driver_status)],
    title: [span(branchOf(worktree)), dim(here)],
    tags: () => [dotted(...statesOf(worktree), distance), dim(head_time ? age(head_time) : '')],
    keywords: `${path} ${id ?? ''} ${driver_title ?? ''}`,
    preview: (width) => worktreePreview(worktree, trunk, width),
  };
}

function driverRow({ driver_entity_id: id, driver_title }: WorktreeRow): Row[] {
  return id ? [{ lead: [spaces(4)], title: [dim(`${id}  ${driver_title}`)] }] : [];
}

export const screen: Screen = {
  title: 'Worktrees',
  rows(snapshot) {
    const { trunk, worktrees } = snapshot;
    const listed = inDisplayOrder(worktrees).flatMap((worktree) => [
      worktreeRow(snapshot, worktree),
      ...driverRow(worktree),
    ]);
    const advice = worktrees.length === 1 ? [remark(''), remark('n gives some work its own worktree')] : [];
    return [
      ...section('Workers', workerRows(snapshot)),
      ...section(`Worktrees · ↑ ahead of and ↓ behind ${trunk}`, listed),
      ...advice,
    ];
  },
  // No watch sees the source files that make a worktree dirty.
  rereads: true,
  placeOf({ project, worktrees }, { entity }) {
    const own = worktrees.find(({ driver_entity_id: id = '' }) => project.find(id) === entity);
    return { screen: 'worktrees', selected: own?.path };
  },
  empty: ['Each checkout of this repository belongs here.', 'n makes one for an epic, milestone or gap.'],
  keys: [
    ...read('Read the details at full size'),
    { keys: ['n'], label: 'new', help: 'A new worktree for an epic, milestone or gap', run: askForWorktree },
    ...on('worktree', [
      { keys: ['d'], label: 'remove', help: 'Remove it, if it is clean and merged; asks first', run: removeWorktree },
    ]),
  ],
};
