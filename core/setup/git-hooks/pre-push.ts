import type { Context } from '../../kernel/verbs/declaration.ts';
import { isInside } from '../../model/entities/paths.ts';
import type { Finding } from '../../model/findings/finding.ts';
import { CONFIG_FILE } from '../../model/project/config.ts';
import { askGit } from '../../platform/git/git.ts';
import { LOCAL } from '../../platform/git/refs.ts';
import { headCommit, type Repository, resolveCommit } from '../../platform/git/repository.ts';
import { withScratchCheckout } from '../../platform/git/scratch-checkout.ts';
import { uncommittedFiles } from '../../platform/git/status.ts';
import { check } from '../../reports/check.ts';
import { readSettings } from '../settings.ts';

const PLAN = [CONFIG_FILE, 'work', 'docs/adr', '.aiwf'];

interface Pushed {
  /** As the user named it. */
  name: string;
  commit: string;
}

export interface Verdict extends Pushed {
  findings: Finding[];
}

/** Git's lines (githooks). The pre-commit framework gives variables instead, and a manager that gives neither gets HEAD judged. */
function linesOf(input: string): string[][] {
  const { PRE_COMMIT_LOCAL_BRANCH: name = 'HEAD', PRE_COMMIT_TO_REF: tip = name } = process.env;
  return (input.trim() || `${name} ${tip}`).split('\n').map((line) => line.split(' '));
}

/** Not deletions, what holds no plan, or a tag on a commit that is already published. */
async function commitsToJudge({ root }: Repository, input: string): Promise<Pushed[]> {
  const pushed = new Map<string, Pushed>();
  for (const [name = '', tip = '', target = ''] of linesOf(input)) {
    const commit = /^0*$/.test(tip) ? undefined : await resolveCommit(root, tip);
    if (!commit || pushed.has(commit)) continue;
    if ((await askGit(root, ['cat-file', '-e', `${commit}:./${CONFIG_FILE}`])) === undefined) continue;
    if (target.startsWith('refs/tags/') && !(await askGit(root, ['rev-list', '-1', commit, '--not', '--remotes'])))
      continue;
    pushed.set(commit, { name, commit });
  }
  return [...pushed.values()];
}

async function isCheckedOut(repository: Repository, commit: string): Promise<boolean> {
  if (commit !== (await headCommit(repository.root))) return false;
  const uncommitted = await uncommittedFiles(repository);
  return !uncommitted.some(({ path }) => PLAN.some((part) => isInside(path, repository.prefix + part)));
}

async function findingsAt(context: Context, repository: Repository, { name, commit }: Pushed): Promise<Finding[]> {
  const checkIn = async (root: string): Promise<Finding[]> => (await check({ ...context, root }, {})).findings ?? [];
  if (await isCheckedOut(repository, commit)) return checkIn(repository.root);
  // On its branch, the check knows the upstream from which to look for commits made by hand.
  const ref = await askGit(repository.root, [
    'rev-parse',
    '--verify',
    '--symbolic-full-name',
    '--end-of-options',
    name,
  ]);
  const isBranch = ref?.startsWith(LOCAL) && (await resolveCommit(repository.root, ref)) === commit;
  return withScratchCheckout(repository, { commit, branch: isBranch ? ref : undefined }, async ({ root, checkOut }) => {
    await checkOut(PLAN);
    if (readSettings(root).raw.contracts !== undefined) await checkOut(['.']);
    return checkIn(root);
  });
}

/** Checks the plan as each pushed commit has it, whatever is checked out. */
export async function judgePush(context: Context, repository: Repository): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  for (const pushed of await commitsToJudge(repository, (await context.readStandardInput?.()) ?? ''))
    verdicts.push({ ...pushed, findings: await findingsAt(context, repository, pushed) });
  return verdicts;
}
