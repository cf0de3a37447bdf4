import { age } from '../../core/platform/text/age.ts';
import { plural } from '../../core/platform/text/words.ts';
import { verdictOn, type WorktreeRow } from '../../core/team/worktrees/row.ts';
import { dotted, type Line, type Span, span } from '../text/line.ts';
import { fact, header, itemList } from './parts.ts';

export const branchOf = ({ branch }: WorktreeRow): string => branch || '(detached)';

export function statesOf(worktree: WorktreeRow): Span[] {
  const { missing, dirty, ahead_of_trunk } = worktree;
  const isSafe = verdictOn(worktree) && !dirty && !ahead_of_trunk;
  const advice = isSafe ? 'safe to remove' : verdictOn(worktree) === 'unmerged' && !dirty && 'ready to land';
  return [
    ...(missing ? [span('missing', 'red')] : []),
    ...(dirty ? [span('dirty', 'yellow')] : []),
    ...(worktree.stale ? [advice ? span(advice, 'green') : span('stale', 'red')] : []),
  ];
}

export function* worktreePreview(worktree: WorktreeRow, trunk: string, width: number): Iterable<Line> {
  const { path, head_time, created_time, ahead_of_trunk, on_trunk } = worktree;
  const facts = dotted(on_trunk && 'the trunk', head_time && `last commit ${age(head_time)}`, ...statesOf(worktree));
  yield* header(branchOf(worktree), '', facts, width);
  yield* fact('path', path, width);
  if (created_time) yield* fact('started', age(created_time), width);
  if (ahead_of_trunk) yield* fact(`to merge into ${trunk}`, plural(ahead_of_trunk, 'commit'), width);

  const { driver_entity_id: id, driver_title: title = '', driver_status: status = '', parent_epic_id } = worktree;
  const { parent_epic_title = '', parent_epic_status = '' } = worktree;
  const epic = parent_epic_id ? [{ id: parent_epic_id, title: parent_epic_title, status: parent_epic_status }] : [];
  if (id) yield* itemList('Working on', [{ id, title, status }], width);
  yield* itemList('In the epic', epic, width);
  yield* itemList('Milestones', worktree.epic_milestones, width);
  yield* itemList('Closes gaps', worktree.epic_closes_gaps, width);
  yield* itemList('Depends on', worktree.depends_on, width);
  yield* itemList('Criteria', worktree.acs, width);
  yield* itemList('Surfaced gaps', worktree.epic_surfaced_gaps ?? worktree.surfaced_gaps, width);
  yield* itemList('In flight without a worktree', worktree.other_in_flight, width);
}
