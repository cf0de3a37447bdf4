import { entityPart } from '../../model/entities/ids.ts';
import { errorRule, type Finding } from '../../model/findings/finding.ts';
import { dependenciesIn } from '../../model/graph/dependencies.ts';
import { isPlanEnd } from '../../model/graph/ends.ts';
import { nodesOnCycles } from '../../model/graph/graph-search.ts';
import { findTarget } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';

const DANGLING = errorRule('link-dangling', 'restore what it names, or run `aiwf link remove <link id>`');
const CYCLE = errorRule('link-cycle', 'remove one dependency of the cycle with `aiwf link remove`');

export const isDangling = (project: Project, end: string): boolean =>
  isPlanEnd(end) && !project.find(end) && !findTarget(project, end) && !project.findStub(entityPart(end));

export function linkFindings(project: Project): Finding[] {
  const findings: Finding[] = [];
  const looping = project.links.some(({ type }) => type === 'depends_on')
    ? nodesOnCycles(dependenciesIn(project))
    : undefined;
  for (const { from, type, to, path } of project.links) {
    const entity_id = isPlanEnd(from) ? from : undefined;
    for (const end of [from, to]) {
      if (!isDangling(project, end)) continue;
      findings.push({
        ...DANGLING,
        path,
        entity_id,
        value: end,
        message: `${from} ${type} ${to}: ${end} does not exist`,
      });
    }
    if (type === 'depends_on' && looping?.has(from) && looping.has(to)) {
      findings.push({
        ...CYCLE,
        path,
        entity_id,
        value: to,
        message: `${from} depends on ${to}, which leads back to it`,
      });
    }
  }
  return findings;
}
