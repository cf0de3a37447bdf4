import { refused } from '../../core/platform/errors/aiwf-error.ts';
import { plural } from '../../core/platform/text/words.ts';
import { branchFor } from '../../core/team/worktrees/driver.ts';
import type { WorktreeRow } from '../../core/team/worktrees/row.ts';
import { branchOf } from '../previews/worktree.ts';
import type { Asking } from '../store/ui.ts';
import { confirm, pickLive } from './pick.ts';

const whereItIs = ({ path }: { path: string }): string => `y copies the path of the new worktree, ${path}`;

export function askForWorktree(ui: Asking<'select'>): void {
  pickLive(ui, 'A worktree for which work?', ['epic', 'milestone', 'gap'], (entity) =>
    ui.ask({
      title: `Branch for ${entity.id}`,
      text: branchFor(entity),
      async answer(branch) {
        const added = await ui.run('worktree add', { branch: branch.trim() }, whereItIs);
        ui.select(added.path);
      },
    }),
  );
}

export function removeWorktree(ui: Asking<'select'>, worktree: WorktreeRow): void {
  const { path, dirty, ahead_of_trunk: ahead } = worktree;
  const name = branchOf(worktree);
  // The verb judges again, and more strictly. This only spares a question whose answer would be refused.
  if (worktree.on_trunk || path === ui.snapshot.project.repository?.top)
    throw refused(`${name} is the worktree ${worktree.on_trunk ? 'of the trunk' : 'that you are in'}, which stays`);
  if (ahead)
    throw refused(
      `${name} has ${plural(ahead, 'commit')} still to merge`,
      'L lands the work, and removes the worktree too',
    );
  if (dirty) throw refused(`${name} has uncommitted changes`, 'D shows them, and $ opens a shell there');
  confirm(ui, `Remove the worktree of ${name}?`, `delete ${path}; the branch stays`, () =>
    ui.run('worktree remove', { worktree: path }, () => `Removed ${path}`),
  );
}
