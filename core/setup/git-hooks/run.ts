import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { findingsReport } from '../../kernel/rules/findings-report.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { isError } from '../../model/findings/finding.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import { requireRepository } from '../../platform/git/repository.ts';
import type { Hook } from './names.ts';

export interface HookRun {
  /** What was pushed with errors in its plan. */
  refused: string[];
}

/** The work of a git hook, whether our own script or the team's hook manager starts it. */
export async function runGitHook(context: Context, { hook }: { hook: Hook }): Promise<Report<HookRun>> {
  const { root } = context;
  const repository = await requireRepository(root);
  const result = { refused: [] };
  if (hook === 'pre-push') {
    const verdicts = await (await import('./pre-push.ts')).judgePush(context, repository);
    const refused = verdicts.filter(({ findings }) => findings.some(isError)).map(({ name }) => name);
    const findings = verdicts.flatMap((verdict) => verdict.findings);
    return { ...findingsReport(findings, { root }), result: { refused } };
  }
  if (!existsSync(join(root, CONFIG_FILE))) return { result };
  if (hook === 'pre-commit')
    return { ...(await (await import('../../reports/check.ts')).check(context, { shapeOnly: true })), result };
  await (await import('../status-file.ts')).writeStatusFile(repository);
  return { result };
}
