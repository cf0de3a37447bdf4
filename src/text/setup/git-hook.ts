import type { HookRun } from '../../../core/setup/git-hooks/run.ts';
import { findingsText } from '../findings.ts';
import { lines } from '../style.ts';
import type { Renderer } from '../view.ts';

export const gitHookText: Renderer<HookRun> = ({ result, findings = [], metadata }) =>
  (findings.length > 0 ? findingsText(findings, { verbose: metadata?.shape_only === true }) : '') +
  lines(result.refused.map((name) => `The plan has errors as ${name.replace(/^refs\/\w+\//, '')} has it committed.`));
