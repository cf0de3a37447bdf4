import type { Committed } from '../../core/kernel/changes/commit.ts';
import { findingLine } from './findings.ts';
import { lines } from './style.ts';
import type { Renderer } from './view.ts';

export const committedText: Renderer<Committed> = (
  { result: { subject, subjects = [subject], planned }, findings = [] },
  { style, warn },
) => {
  if (findings.length > 0) warn(lines(findings.map(findingLine)));
  return lines(
    subjects,
    planned && [
      planned.moves.map(({ from, to }) => `  move   ${from} → ${to}`),
      planned.writes.map((path) => `  write  ${path}`),
      planned.deletes.map((path) => `  delete ${path}`),
      style.dim('This is a preview: nothing was changed.'),
    ],
  );
};
