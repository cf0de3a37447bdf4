import { linesOf } from '../../../core/platform/documents/sections.ts';
import { plural } from '../../../core/platform/text/words.ts';
import type { ResultOf } from '../../../core/verbs.ts';
import { findingsText } from '../findings.ts';
import { lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer } from '../view.ts';

export const workflowListText: Renderer<ResultOf<'workflow list'>> = ({ result }, view) => {
  const rows = result.workflows.map(({ name, source, description = '', error }) => [
    name,
    source,
    error ? `(broken) ${error}` : (linesOf(description)[0] ?? ''),
  ]);
  return lines(table(view, rows, { header: ['NAME', 'SOURCE', 'DESCRIPTION'], shrink: 2 }));
};

export const validationText: Renderer<ResultOf<'workflow validate'>> = ({ result, findings = [] }) =>
  findings.length > 0 ? findingsText(findings, { verbose: true }) : `ok — ${result.path} is valid\n`;

/** The steps of a real run were shown as they went. */
export const runText: Renderer<ResultOf<'workflow run'>> = (
  { result: { name, status, message, steps } },
  { style },
) => {
  if (status !== 'planned') return lines(message || `${name} succeeded after ${plural(steps.length, 'step')}`);
  return lines(
    steps.map((step) => [style.bold(step.name), linesOf(step.command ?? '').map((line) => `  ${line}`)]),
    style.dim('These are the steps that a run could reach: nothing was run.'),
  );
};
