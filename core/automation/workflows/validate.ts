import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { isError } from '../../model/findings/finding.ts';
import { inspect } from './assemble.ts';
import { findingsOf } from './definition/problems.ts';
import { requireWorkflowFile } from './files.ts';

export function validateWorkflow(
  context: Context,
  input: { name: string },
): Report<{ name: string; path: string; valid: boolean }> {
  const file = requireWorkflowFile(context.root, input.name);
  const findings = findingsOf(inspect(context, file).problems);
  const valid = !findings.some(isError);
  return { result: { name: file.name, path: file.path, valid }, findings, exit: valid ? 0 : 1 };
}
