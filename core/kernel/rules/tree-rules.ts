import { placeOf } from '../../model/entities/paths.ts';
import { errorRule, type Finding, sortFindings, warningRule } from '../../model/findings/finding.ts';
import { planCachePath } from '../../model/history/view.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import type { Project } from '../../model/project/project.ts';
import type { BrokenFile } from '../../model/project/project-file.ts';
import { keep, recall } from '../../platform/cache/cache-file.ts';
import { memoized } from '../../platform/collections/memoized.ts';
import { plural } from '../../platform/text/words.ts';
import { identityFindings } from './identity-rules.ts';
import { recordFindings } from './record-rules.ts';
import { referenceFindings } from './reference-rules.ts';
import { strandedFindings } from './stranded-rules.ts';

const LOAD_ERROR = errorRule('load-error', 'mend the file; until then it is left out');
const UNREADABLE_RECORD = errorRule('record-unreadable', 'mend or delete the file; until then it is left out');
export const SWEEP_PENDING = 'archive-sweep-pending';
const SWEEP = warningRule(SWEEP_PENDING, 'preview with `aiwf archive`, then run `aiwf archive --apply`');

export function brokenFileFinding(path: string, { message, hint }: BrokenFile): Finding {
  const rule = path.startsWith('.aiwf/') ? UNREADABLE_RECORD : LOAD_ERROR;
  return { ...rule, message, path, line: 1, hint: hint ?? rule.hint, value: placeOf(path)?.pathId ?? path };
}

export const countUnswept = (findings: readonly Finding[]): number =>
  findings.filter(({ code }) => code === 'terminal-entity-not-archived').length;

export const describeUnswept = (count: number): string =>
  `${plural(count, 'terminal entity', 'terminal entities')} not yet archived`;

function judge(project: Project): Finding[] {
  const findings = [
    ...identityFindings(project),
    ...referenceFindings(project),
    ...strandedFindings(project),
    ...recordFindings(project),
  ];
  for (const [path, file] of project.files.entries()) {
    if (file.type === 'entity' && file.findings) findings.push(...file.findings);
    else if (file.type === 'broken' && !file.absent && path !== CONFIG_FILE)
      findings.push(brokenFileFinding(path, file));
  }
  const unswept = countUnswept(findings);
  if (unswept > 0) findings.push({ ...SWEEP, message: describeUnswept(unswept) });
  return sortFindings(findings);
}

/** What the files alone show, in order and at their plain severity. No git is run. */
export const treeFindings: (project: Project) => readonly Finding[] = memoized((project: Project) => {
  const { repository, edition } = project;
  if (!repository || !edition) return judge(project);
  const cacheFile = planCachePath(repository, 'findings');
  return recall<Finding[]>(cacheFile, edition) ?? keep(cacheFile, edition, judge(project));
});
