import { treeFindings } from '../../core/kernel/rules/tree-rules.ts';
import type { Entity } from '../../core/model/entities/entity.ts';
import type { Finding } from '../../core/model/findings/finding.ts';
import type { Project } from '../../core/model/project/project.ts';
import { memoized } from '../../core/platform/collections/memoized.ts';
import { dim, type Line, type Span, spaces, span } from '../text/line.ts';
import { hanging } from '../text/wrap.ts';

const byPath = memoized((project: Project) => {
  const findings = new Map<string | undefined, Finding[]>();
  for (const finding of treeFindings(project))
    findings.set(finding.path, [...(findings.get(finding.path) ?? []), finding]);
  return findings;
});

/** Errors first. */
export const findingsOn = (project: Project, { path }: Entity): readonly Finding[] => byPath(project).get(path) ?? [];

export const severityMark = ({ severity }: Finding): Span =>
  span('! ', 'bold', severity === 'error' ? 'red' : 'yellow');

export function* findingLines(finding: Finding, width: number): Iterable<Line> {
  const text = [span(`${finding.severity}: ${finding.message}`), dim(` (${finding.code})`)];
  yield* hanging([severityMark(finding)], text, width);
  if (finding.hint) yield* hanging([spaces(2)], [dim(finding.hint)], width);
}
