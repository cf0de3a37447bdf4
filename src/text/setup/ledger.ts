import type { Ledger, LedgerRow } from '../../../core/kernel/writes/ledger.ts';
import { migrateCommand } from '../../../core/migrate/adapter-names.ts';
import { printable } from '../../../core/platform/text/printable.ts';
import type { Started } from '../../../core/setup/init.ts';
import type { AddedWorktree } from '../../../core/team/worktrees/add.ts';
import type { RemovedWorktree } from '../../../core/team/worktrees/remove.ts';
import { lines, type Style } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer, View } from '../view.ts';

function painted(style: Style, action: LedgerRow['action']): string {
  if (action === 'preserved') return style.dim(action);
  return action === 'skipped' || action === 'removed' ? style.yellow(action) : style.green(action);
}

function warnOfCollisions({ collisions }: Ledger, { warn }: View): void {
  for (const hook of collisions)
    warn(
      `The ${hook} hook is not installed. Merge your ${hook} into ${hook}.local, delete it, and run \`aiwf update\`.\n`,
    );
}

export const ledgerText: Renderer<Ledger> = ({ result }, view) => {
  warnOfCollisions(result, view);
  const rows = result.steps.map(({ action, path, note = '' }) => [painted(view.style, action), path, note]);
  const advice = result.lines_to_add && [
    '',
    'For your hooks to check the plan too, add these lines.',
    ...result.lines_to_add,
  ];
  return lines(table(view, rows), advice, result.dry_run && view.style.dim('This is a preview: nothing was changed.'));
};

export const initText: Renderer<Started> = (report, view) => {
  const { steps, dry_run, backlogs } = report.result;
  const isNew = steps[0]?.action === 'created' && !dry_run;
  const next = [
    '',
    'Next:',
    "  git add aiwf.yaml CLAUDE.md .gitignore && git commit -m 'Plan with aiwf'",
    "  aiwf add epic --title 'Your first goal'",
  ];
  const commands = backlogs.map((backlog) => `  ${printable(migrateCommand(backlog))}`);
  return (
    ledgerText(report, view) +
    lines(isNew && next, isNew && backlogs.length > 0 && ['', 'Or bring in what is here already:', commands])
  );
};

export const addedWorktreeText: Renderer<AddedWorktree> = (report, view) => {
  if (!view.has('printPath')) return ledgerText(report, view) + lines(report.result.path);
  warnOfCollisions(report.result, view);
  return lines(!report.exit && report.result.path);
};

export const removedWorktreeText: Renderer<RemovedWorktree> = ({ result: { path, branch } }) =>
  lines(`Removed ${path}${branch && `; the branch ${branch} stays`}`);
