import type { Connection } from '../../../core/setup/connect/connect.ts';
import { lines } from '../style.ts';
import type { Renderer } from '../view.ts';
import { ledgerText } from './ledger.ts';

export const connectionText: Renderer<Connection> = (report, view) => {
  const { host, actor, steps, dry_run } = report.result;
  if (steps.length === 0) return lines(`${host} is not connected, so there is nothing to remove`);
  const next = [
    '',
    'Commit these files, so that each worktree has them. Then give the agent its work:',
    `  aiwf authorize <epic> --to ${actor} --reason 'Why'`,
  ];
  const isNew = actor && !dry_run && steps.some(({ action }) => action !== 'preserved');
  return ledgerText({ ...report, result: { steps, dry_run, collisions: [] } }, view) + lines(Boolean(isNew) && next);
};
