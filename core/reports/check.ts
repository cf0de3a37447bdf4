import { auditHandCommits } from '../kernel/provenance/hand-commits.ts';
import { testCountFindings } from '../kernel/provenance/test-count-rule.ts';
import { trailerFindings } from '../kernel/provenance/trailer-rules.ts';
import { findingsReport } from '../kernel/rules/findings-report.ts';
import { withOtherBranches } from '../kernel/rules/other-branches.ts';
import { strayFindings } from '../kernel/rules/stray-rule.ts';
import { countUnswept, SWEEP_PENDING, treeFindings } from '../kernel/rules/tree-rules.ts';
import { unjudged, withUnjudgedJoined } from '../kernel/rules/unjudged.ts';
import type { Context, Report } from '../kernel/verbs/declaration.ts';
import type { Finding } from '../model/findings/finding.ts';
import { openHistory } from '../model/history/history.ts';
import { isShallow } from '../model/history/view.ts';
import { checkOutAll } from '../model/project/layout.ts';
import { loadProject } from '../model/project/load.ts';
import type { Project } from '../model/project/project.ts';
import type { ContractVerdict } from '../planning/contracts/verify.ts';
import { ignoredAmong } from '../platform/git/hidden.ts';
import { plural } from '../platform/text/words.ts';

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
  const { repository, config } = project;
  const topics = config.requireTestMetrics ? undefined : (['judged', 'scope'] as const);
  const history = repository && (await openHistory(repository, topics));
  if (!repository || !history?.head) return [];
  const audit = auditHandCommits(repository, history, since);
  const needingAllOfIt = isShallow(repository)
    ? [unjudged('older commits, or the scopes that they opened', 'the clone is shallow', 'git fetch --unshallow')]
    : testCountFindings(project, history);
  return [...trailerFindings(project, history), ...needingAllOfIt, ...(await audit)];
}

/** What git ignores, such as `.DS_Store` or an editor's backup, is no part of the plan. */
async function withoutIgnored({ root, repository, files }: Project, findings: Finding[]): Promise<Finding[]> {
  const isUnread = (path: string): boolean => ['stray', 'ignored', 'broken'].includes(files.get(path)?.type ?? '');
  const unread = findings.flatMap(({ path }) => (path && isUnread(path) ? path : []));
  const ignored = await ignoredAmong(root, repository ? unread : []);
  return findings.filter(({ path = '' }) => !ignored.has(path));
}

function sparseFindings({ repository, leftOut }: Project): Finding[] {
  const absent = leftOut.filter(({ absent }) => absent);
  if (!repository || absent.length === 0) return [];
  const what = `${plural(absent.length, 'file')} of the plan, such as ${absent[0]?.path}`;
  return [unjudged(what, 'outside the sparse checkout', checkOutAll(repository))];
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
  const entities = project.count('entity');
  if (input.shapeOnly)
    return findingsReport(await withoutIgnored(project, strayFindings(project)), { root, entities, shape_only: true });
  const findings = [...(await withoutIgnored(project, escalated(project))), ...sparseFindings(project)];
  if (input.fast) return findingsReport(withUnjudgedJoined(findings), { root, entities, bindings: 0 });
  const [contracts, ...wider] = await Promise.all([
    contractVerdict(project, context),
    withOtherBranches(project, findings),
    historyFindings(project, input.since),
  ]);
  return findingsReport(withUnjudgedJoined([...wider.flat(), ...(contracts?.findings ?? [])]), {
    root,
    entities,
    bindings: contracts?.bindings ?? 0,
  });
}
