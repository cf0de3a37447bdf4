import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { isError } from '../../model/findings/finding.ts';
import { loadWorkflow } from './definition/load.ts';
import { findingsOf } from './definition/problems.ts';
import { requireWorkflowFile } from './files.ts';

export function validateWorkflow(
  { root }: Context,
  input: { name: string },
): Report<{ name: string; path: string; valid: boolean }> {
  const file = requireWorkflowFile(root, input.name);
  const findings = findingsOf(loadWorkflow(root, file).source.problems);
  const valid = !findings.some(isError);
  return { result: { name: file.name, path: file.path, valid }, findings, exit: valid ? 0 : 1 };
}
