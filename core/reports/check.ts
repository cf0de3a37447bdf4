import { auditHandCommits } from '../kernel/provenance/hand-commits.ts';
import { testCountFindings } from '../kernel/provenance/test-count-rule.ts';
import { trailerFindings } from '../kernel/provenance/trailer-rules.ts';
import { findingsReport } from '../kernel/rules/findings-report.ts';
import { withOtherBranches } from '../kernel/rules/other-branches.ts';
import { strayFindings } from '../kernel/rules/stray-rule.ts';
import { countUnswept, SWEEP_PENDING, treeFindings } from '../kernel/rules/tree-rules.ts';
import type { Context, Report } from '../kernel/verbs/declaration.ts';
import type { Finding } from '../model/findings/finding.ts';
import { openHistory } from '../model/history/history.ts';
import { loadProject } from '../model/project/load.ts';
import type { Project } from '../model/project/project.ts';
import type { ContractVerdict } from '../planning/contracts/verify.ts';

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
  return (await import('../planning/contracts/verify.ts')).judgeContracts(project, context);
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
