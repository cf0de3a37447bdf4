import { projected } from '../../../kernel/changes/validate.ts';
import { trailerFindings } from '../../../kernel/provenance/trailer-rules.ts';
import { strayFindings } from '../../../kernel/rules/stray-rule.ts';
import { brokenFileFinding, treeFindings } from '../../../kernel/rules/tree-rules.ts';
import { canonicalId } from '../../../model/entities/ids.ts';
import { type Finding, isError } from '../../../model/findings/finding.ts';
import { openHistory } from '../../../model/history/history.ts';
import { CONFIG_FILE } from '../../../model/project/config.ts';
import type { Project } from '../../../model/project/project.ts';
import { decodeText } from '../../../platform/documents/read-text.ts';
import { attempt } from '../../../platform/errors/attempt.ts';
import { readBlobs } from '../../../platform/git/blobs.ts';
import { headCommit } from '../../../platform/git/repository.ts';
import { uncommittedFiles } from '../../../platform/git/status.ts';
import { listPlan, PLAN_PATHS } from './tree.ts';

/** The project as a commit or tree has it. Only what differs from the checkout is read. */
async function projectAt(checkout: Project, tree: string): Promise<Project> {
  const repository = checkout.requireRepository();
  const [head, wanted, uncommitted] = await Promise.all([
    headCommit(repository.root).then((commit) => listPlan(repository, commit)),
    listPlan(repository, tree),
    uncommittedFiles(repository, PLAN_PATHS),
  ]);
  const edited = new Set(uncommitted.map(({ path }) => path.slice(repository.prefix.length)));
  const differing = [...wanted.values()].filter(
    ({ path, blob }) => head.get(path)?.blob !== blob || edited.has(path) || !checkout.files.has(path),
  );
  const gone = [...checkout.files.keys()].filter((path) => !wanted.has(path)).map((path) => ({ path, text: null }));
  const blobs = await readBlobs(
    repository.root,
    differing.map(({ blob }) => blob),
  );
  const read = differing.map(({ path, blob }) => ({
    path,
    text: attempt(() => decodeText(blobs.get(blob) ?? Buffer.alloc(0), path)) ?? '',
  }));
  return projected(checkout, { writes: [...gone, ...read] });
}

function errorsIn(project: Project): Finding[] {
  const config = project.files.get(CONFIG_FILE);
  if (config?.type === 'broken') return [brokenFileFinding(CONFIG_FILE, config)];
  return [...treeFindings(project), ...strayFindings(project)].filter(isError);
}

const faultOf = ({ code, subcode, entity_id, path, value = '' }: Finding): string =>
  [code, subcode, canonicalId(entity_id ?? (value ? '' : (path ?? ''))), canonicalId(value)].join('\0');

/** The errors in a project's files that none of the earlier commits had. */
export async function newErrors(project: Project, checkout: Project, earlier: readonly string[]): Promise<Finding[]> {
  const errors = errorsIn(project);
  if (errors.length === 0) return [];
  const before = await Promise.all(earlier.map((commit) => projectAt(checkout, commit)));
  const known = new Set(before.flatMap(errorsIn).map(faultOf));
  return errors.filter((error) => !known.has(faultOf(error)));
}

/** The errors that a commit has and the trunk does not: in its files, and in who did what on whose authority. */
export async function errorsBroughtBy(checkout: Project, commit: string, trunk: string): Promise<Finding[]> {
  const inHistory = async (project: Project, head: string): Promise<Finding[]> =>
    trailerFindings(project, await openHistory(checkout.requireRepository(), ['judged', 'scope'], head));
  const project = await projectAt(checkout, commit);
  const [inFiles, now] = [await newErrors(project, checkout, [trunk]), await inHistory(project, commit)];
  const before = now.length > 0 ? await inHistory(await projectAt(checkout, trunk), trunk) : [];
  const known = new Set(before.map(({ message }) => message));
  return [...inFiles, ...now.filter(({ message }) => !known.has(message))];
}
