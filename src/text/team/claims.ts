import { age } from '../../../core/platform/text/age.ts';
import { printable } from '../../../core/platform/text/printable.ts';
import type { ClaimRow } from '../../../core/team/claims/list.ts';
import type { ResultOf } from '../../../core/verbs.ts';
import { committedText } from '../committed.ts';
import { lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer, View } from '../view.ts';

export function claimLines(view: View, claims: readonly ClaimRow[], header?: string[]): string[] {
  const rows = claims.map(({ id, actor, state, last_active, branch, other_clone, title = '' }) => [
    id,
    actor,
    state === 'abandoned' ? state : `${state} ${age(last_active)}`,
    `${branch || 'detached'}${other_clone ? ' (another clone)' : ''}`,
    title,
  ]);
  return table(view, rows, { header, shrink: 4 });
}

export const claimsText: Renderer<ResultOf<'claims'>> = ({ result: { claims } }, view) =>
  claims.length > 0
    ? lines(claimLines(view, claims, ['ID', 'HOLDER', 'STATE', 'BRANCH', 'TITLE']))
    : 'Nothing is claimed.\n';

export const claimedText: Renderer<ResultOf<'claim'>> = (report, view) => {
  const { title, path } = report.result;
  return committedText(report, view) + lines(title && `  ${printable(title)}`, path && `  ${printable(path)}`);
};
