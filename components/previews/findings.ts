import { treeFindings } from '../../core/kernel/rules/tree-rules.ts';
import type { Entity } from '../../core/model/entities/entity.ts';
import type { Finding } from '../../core/model/findings/finding.ts';
import type { Project } from '../../core/model/project/project.ts';
import { dim, type Line, type Span, spaces, span } from '../text/line.ts';
import { hanging } from '../text/wrap.ts';

const byPath = new WeakMap<Project, Map<string | undefined, Finding[]>>();

/** Errors first. */
export function findingsOn(project: Project, { path }: Entity): readonly Finding[] {
  let findings = byPath.get(project);
  if (!findings) {
    findings = new Map();
    for (const finding of treeFindings(project))
      findings.set(finding.path, [...(findings.get(finding.path) ?? []), finding]);
    byPath.set(project, findings);
  }
  return findings.get(path) ?? [];
}

export const severityMark = ({ severity }: Finding): Span =>
  span('! ', 'bold', severity === 'error' ? 'red' : 'yellow');

export function* findingLines(finding: Finding, width: number): Iterable<Line> {
  yield* hanging(
    [severityMark(finding)],
    [span(`${finding.severity}: ${finding.message}`), dim(` (${finding.code})`)],
    width,
  );
  if (finding.hint) yield* hanging([spaces(2)], [dim(finding.hint)], width);
}
