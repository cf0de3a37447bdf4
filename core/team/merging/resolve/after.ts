import { posix } from 'node:path';
import type { Change, Plan } from '../../../kernel/changes/change.ts';
import { commit } from '../../../kernel/changes/commit.ts';
import { removeEmptyFolders } from '../../../kernel/changes/journal.ts';
import type { Context } from '../../../kernel/verbs/declaration.ts';
import { kindOfId } from '../../../model/entities/ids.ts';
import type { Project } from '../../../model/project/project.ts';
import { move } from '../../../planning/move.ts';
import { reallocate } from '../../../planning/renumber/reallocate.ts';
import { groupBy } from '../../../platform/collections/group-by.ts';
import { askGit, git, nulSeparated } from '../../../platform/git/git.ts';
import type { FinishedMerge } from '../operation.ts';
import { eventsOf } from '../plan/events.ts';
import { keyOf } from '../plan/identity.ts';
import { mergePlans } from '../plan/merge-plans.ts';
import { offTrunk } from '../plan/referee.ts';
import { listIndex } from '../plan/tree.ts';
import { filesOf, findRepairs, renumberedBy, type Tally, tallyOf } from './repairs.ts';

type Mending = Plan<Tally & { vacated?: string[] }>;

const nothing = (conflicts: Tally['conflicts'] = []): Mending => ({
  unchanged: 'nothing to resolve',
  result: { mended: [], conflicts },
});

/** Makes the merge again, unless what that would change has been worked on since. */
async function redoMerge(project: Project, { commits, result }: FinishedMerge): Promise<Mending> {
  const { root } = project;
  const plan = await mergePlans(project, commits);
  const repairs = await findRepairs(root, plan, await listIndex(project.requireRepository()));
  const since = await git(root, ['diff', '--name-only', '-z', '--no-renames', '--relative', result, '--']);
  const touched = new Set(nulSeparated(since).map(keyOf));
  if (repairs.length === 0 || repairs.some(({ key }) => touched.has(key))) return nothing();
  const tally = tallyOf(repairs);
  if (tally.conflicts.length > 0) return nothing(tally.conflicts);

  const entities = repairs.map(({ key }) => key).filter(kindOfId);
  const plain = {
    subject: 'aiwf resolve',
    action: 'resolve',
    verb: entities.length > 0 ? 'rename' : undefined,
    entities,
  };
  const [event = plain, ...more] = eventsOf(renumberedBy(repairs, plan));
  const first = { ...event, ...filesOf(repairs) };
  return {
    ...first,
    steps: [first, ...more],
    validation: 'none',
    result: { ...tally, vacated: repairs.flatMap(({ present }) => present) },
  };
}

async function newestOf(root: string, paths: readonly string[]): Promise<string | undefined> {
  const additions = ['--first-parent', '-m', '--no-renames', '--diff-filter=A', '--name-only', '--relative'];
  return nulSeparated(await askGit(root, ['log', '-1', '-z', '--format=', ...additions, '--', ...paths])).at(-1);
}

/** One fault that the files alone show, for a merge that cannot be made again. The ordinary verbs mend these. */
async function mendLeftover(project: Project): Promise<Mending> {
  const mending = (change: Change, path: string, note: string): Mending => ({
    ...change,
    humanOnly: undefined,
    result: { mended: [{ path, note }], conflicts: [], vacated: [path] },
  });
  for (const [id, holders] of groupBy([...project.entities, ...project.shipments], (each) => [each.id])) {
    // Under one title they may well be two copies of one entity.
    if (!id || holders.length < 2 || new Set(holders.map(({ title }) => title)).size < holders.length) continue;
    const paths = holders.map(({ path }) => path);
    const path = (await offTrunk(project, paths)) ?? (await newestOf(project.root, paths));
    const change = path && (await reallocate(project, { id: path }));
    if (change) return mending(change, path, `${id} is now ${change.metadata?.new_id}`);
  }
  for (const { id, path, parent = '' } of project.ofKind('milestone')) {
    const isOrphan = !project.files.has(`${posix.dirname(path)}/epic.md`) && project.find(id)?.path === path;
    const epic = isOrphan ? project.find(parent) : undefined;
    const change = epic?.kind === 'epic' && !epic.archived && move(project, { milestone: id, epic: parent });
    if (change && 'subject' in change) return mending(change, path, `moved to the folder of ${epic.id}`);
  }
  return nothing();
}

/** Commits what can be mended. */
export async function resolveAfter(
  context: Context,
  merge: FinishedMerge | undefined,
): Promise<Tally & { subjects: string[] }> {
  const all = { mended: [], conflicts: [], subjects: [] } as Tally & { subjects: string[] };

  /** Says whether there was anything to do. */
  async function mend(plan: (project: Project) => Promise<Mending>): Promise<boolean> {
    const { result } = await commit(context, { name: 'resolve', agents: 'unscoped', plan });
    if (!context.dryRun) removeEmptyFolders(context.root, result.vacated ?? []);
    all.mended.push(...result.mended);
    all.conflicts.push(...result.conflicts);
    if (result.mended.length > 0) all.subjects.push(...(result.subjects ?? [result.subject]));
    return result.mended.length > 0;
  }

  const wasRedone = merge && (await mend((project) => redoMerge(project, merge)));
  // A preview changes nothing, and so would find the same fault for ever.
  let goesOn = all.conflicts.length === 0 && !(wasRedone && context.dryRun);
  while (goesOn) goesOn = (await mend(mendLeftover)) && !context.dryRun;
  return all;
}
