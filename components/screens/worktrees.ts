import { canonicalId } from '../../core/model/entities/ids.ts';
import { age } from '../../core/platform/text/age.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { commitsBehind } from '../../core/team/worktrees/ahead.ts';
import { inDisplayOrder, type WorktreeRow } from '../../core/team/worktrees/row.ts';
import { askForWorktree, removeWorktree } from '../flows/worktrees.ts';
import { on } from '../keys/binding.ts';
import { branchOf, statesOf, worktreePreview } from '../previews/worktree.ts';
import type { Row } from '../store/row.ts';
import type { Screen } from '../store/ui.ts';
import { dim, dotted, glyph, spaces, span } from '../text/line.ts';
import { read, remark, section } from './rows.ts';

export function worktreeRow({ project }: Snapshot, worktree: WorktreeRow, trunk: string, behind = 0): Row {
  const { path, head_time, ahead_of_trunk: ahead, driver_entity_id: id, driver_status = '', driver_title } = worktree;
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
  async rows(snapshot) {
    const { trunk, rows } = await snapshot.worktrees();
    const listed = inDisplayOrder(rows).map(async (worktree) => [
      worktreeRow(snapshot, worktree, trunk, await commitsBehind(snapshot.project.root, worktree, trunk)),
      ...driverRow(worktree),
    ]);
    const advice = rows.length === 1 ? [remark(''), remark('n gives some work its own worktree')] : [];
    return [...section(`Worktrees · ↑ ahead of and ↓ behind ${trunk}`, (await Promise.all(listed)).flat()), ...advice];
  },
  // No watch sees the source files that make a worktree dirty.
  rereads: true,
  async placeOf({ project, worktrees }, { entity }) {
    const own = (await worktrees()).rows.find(({ driver_entity_id: id = '' }) => project.find(id) === entity);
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
