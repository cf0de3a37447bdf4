import type { ContractVerdict } from '../contracts/verify.ts';
import { openHistory } from '../history/history.ts';
import { loadProject } from '../project/load.ts';
import type { Project } from '../project/project.ts';
import { auditHandCommits } from '../provenance/hand-commits.ts';
import { testCountFindings } from '../provenance/test-count-rule.ts';
import { trailerFindings } from '../provenance/trailer-rules.ts';
import type { Context, Report } from '../verbs/declaration.ts';
import type { Finding } from './finding.ts';
import { findingsReport } from './findings-report.ts';
import { withOtherBranches } from './other-branches.ts';
import { strayFindings } from './stray-rule.ts';
import { countUnswept, SWEEP_PENDING, treeFindings } from './tree-rules.ts';

interface CheckInput {
  since?: string;
  fast?: boolean;
  shapeOnly?: boolean;
  commitMsg?: string;
}

function escalated(project: Project): Finding[] {
  const { strictTdd, sweepThreshold = Number.POSITIVE_INFINITY } = project.requireConfig();
  const findings = treeFindings(project);
  const isStrict = ({ code }: Finding): boolean =>
    (code === 'entity-body-empty' && strictTdd) || (code === SWEEP_PENDING && countUnswept(findings) > sweepThreshold);
  return [
    ...findings.map((finding): Finding => (isStrict(finding) ? { ...finding, severity: 'error' } : finding)),
    ...strayFindings(project),
  ];
}

async function historyFindings(project: Project, since: string | undefined): Promise<Finding[]> {
  const topics = project.config.requireTestMetrics ? undefined : (['judged', 'scope'] as const);
  const history = project.repository && (await openHistory(project.repository, topics));
  if (!history?.head) return [];
  const audit = auditHandCommits(project.root, history, since);
  return [...trailerFindings(project, history), ...testCountFindings(project, history), ...(await audit)];
}

/** The rules for contracts parse YAML, so they are loaded only for a project that has some. */
async function contractVerdict(project: Project, context: Context): Promise<ContractVerdict | undefined> {
  if (project.config.raw.contracts === undefined) return undefined;
  return (await import('../contracts/verify.ts')).judgeContracts(project, context);
}

export async function check(context: Context, input: CheckInput): Promise<Report<undefined>> {
  const { root } = context;
  if (input.commitMsg !== undefined) return findingsReport([], { root });
  const project = await loadProject(root);
  const entities = project.entities.length;
  if (input.shapeOnly) return findingsReport(strayFindings(project), { root, entities, shape_only: true });
  const findings = escalated(project);
  if (input.fast) return findingsReport(findings, { root, entities, bindings: 0 });
  const [contracts, ...wider] = await Promise.all([
    contractVerdict(project, context),
    withOtherBranches(project, findings),
    historyFindings(project, input.since),
  ]);
  return findingsReport([...wider.flat(), ...(contracts?.findings ?? [])], {
    root,
    entities,
    bindings: contracts?.bindings ?? 0,
  });
}
