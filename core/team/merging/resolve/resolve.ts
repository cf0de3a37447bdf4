import { posix } from 'node:path';
import type { Change, Plan, Step } from '../../../kernel/changes/change.ts';
import { commit } from '../../../kernel/changes/commit.ts';
import { applyFiles, planFiles, removeEmptyFolders } from '../../../kernel/changes/journal.ts';
import { withLock } from '../../../kernel/changes/recover.ts';
import { waitForIndex } from '../../../kernel/changes/staging.ts';
import type { Context, Report } from '../../../kernel/verbs/declaration.ts';
import { kindOfId } from '../../../model/entities/ids.ts';
import { homeOf } from '../../../model/entities/paths.ts';
import { readProject } from '../../../model/project/load.ts';
import type { Project } from '../../../model/project/project.ts';
import { move } from '../../../planning/move.ts';
import { reallocate } from '../../../planning/renumber/reallocate.ts';
import { groupBy } from '../../../platform/collections/group-by.ts';
import { askGit, git, nulSeparated, tryGit } from '../../../platform/git/git.ts';
import { type Repository, requireRepository } from '../../../platform/git/repository.ts';
import { type FinishedMerge, finishedMerge, type UnfinishedMerge, unfinishedMerge } from '../operation.ts';
import { keyOf } from '../plan/identity.ts';
import { newErrors } from '../plan/judge.ts';
import { type MergedPlan, mergePlans, type Outcome } from '../plan/merge-plans.ts';
import { offTrunk } from '../plan/referee.ts';
import { choicesIn, conflictsIn, type Remark } from '../plan/remarks.ts';
import { editIndex, type IndexEntry, listIndex, storeVersion } from '../plan/tree.ts';
import { SIDES } from '../sides.ts';
import { findRepairs, type Repair } from './repairs.ts';

export interface Resolution {
  /** What is unfinished. In that case the mended files are staged, and otherwise committed. */
  during?: UnfinishedMerge['name'];
  mended: Remark[];
  /** What is left for a person. */
  conflicts: Remark[];
  /** Of the commits that were made. */
  subjects: string[];
  dry_run?: boolean;
}

const outcomesOf = (repairs: readonly Repair[]): Outcome[] => repairs.flatMap(({ outcomes = [] }) => outcomes);

const isClean = ({ outcomes = [] }: Repair): boolean => outcomes.every(({ conflicts }) => conflicts.length === 0);

function filesOf(repairs: readonly Repair[]): Required<Pick<Step, 'moves' | 'writes'>> {
  const moves = repairs.flatMap((repair) => repair.moves);
  const writes = repairs
    .flatMap((repair) => repair.writes)
    .filter(({ path }) => !moves.some(({ from }) => from === path));
  return { moves, writes };
}

function remarksOn(plan: MergedPlan, repairs: readonly Repair[]): Remark[] {
  return repairs.filter(isClean).flatMap(({ outcomes = [], present, moves, writes }) => {
    const choices = choicesIn(plan, outcomes);
    const path = moves[0]?.to ?? writes.find(({ text }) => text !== null)?.path ?? outcomes[0]?.merged?.path;
    const from = present.find((each) => each !== path);
    if (choices.length > 0) return choices;
    if (!path) return present.map((each) => ({ path: each, note: 'removed' }));
    if (present.length === 0) return { path, note: 'follows the new id' };
    return from &&
      writes.length === 1 &&
      writes[0]?.text === null &&
      present.length === 2 &&
      !outcomes.some(({ sides }) => sides.base)
      ? []
      : { path, note: from ? `moved from ${from}` : 'merged' };
  });
}

/** What the index is to hold for a repair: a conflict goes in at its three stages, so that git knows it is open. */
async function entriesFor(repository: Repository, repair: Repair, index: readonly IndexEntry[]): Promise<IndexEntry[]> {
  const { outcomes, moves } = repair;
  if (!outcomes)
    return moves.flatMap(({ from, to }) =>
      index.filter(({ path }) => path === from).map((entry) => ({ ...entry, path: to })),
    );
  const entries: IndexEntry[] = [];
  for (const { sides, merged, conflicts } of outcomes) {
    const versions = conflicts.length > 0 ? [undefined, ...SIDES.map((side) => sides[side])] : [merged];
    for (const [stage, version] of versions.entries())
      if (version && merged) entries.push({ ...(await storeVersion(repository, version)), path: merged.path, stage });
  }
  return entries;
}

async function stage(repository: Repository, repairs: readonly Repair[], index: readonly IndexEntry[]): Promise<void> {
  const { root, top } = repository;
  await waitForIndex(repository);
  const added: IndexEntry[] = [];
  for (const repair of repairs) added.push(...(await entriesFor(repository, repair, index)));
  const present = new Set(repairs.flatMap((repair) => repair.present));
  applyFiles(root, planFiles(root, filesOf(repairs)));
  removeEmptyFolders(root, [...present]);
  await editIndex(
    repository,
    index.filter(({ path }) => present.has(path)),
    added,
  );
  await tryGit(top, ['update-index', '-q', '--unmerged', '--refresh']);
}

async function during(context: Context, repository: Repository, merge: UnfinishedMerge): Promise<Resolution> {
  const project = await readProject(repository.root, repository);
  // An id that clashes came with an earlier commit of the rebase, which git took without a word.
  const whole = merge.soFar && (await mergePlans(project, merge.soFar));
  const plan = whole?.renumbered.length ? whole : await mergePlans(project, merge.step);
  const index = await listIndex(repository);
  const repairs = await findRepairs(repository, plan, index);
  if (repairs.length > 0 && !context.dryRun) await stage(repository, repairs, index);

  const handled = new Set(repairs.flatMap(({ outcomes, present }) => (outcomes ? present : [])));
  const known = conflictsIn(plan.outcomes);
  const open = new Set(index.filter(({ path, stage }) => stage > 0 && !handled.has(path)).map(({ path }) => path));
  const left = [...open].map(
    (path) => known.find((each) => keyOf(each.path) === keyOf(path)) ?? { path, note: 'unmerged' },
  );
  const conflicts = [...conflictsIn(outcomesOf(repairs)), ...left];
  return { during: merge.name, mended: remarksOn(plan, repairs), conflicts, subjects: [] };
}

type Mending = Plan<Pick<Resolution, 'mended' | 'conflicts'>>;

const NOTHING: Mending = { unchanged: 'nothing to resolve', result: { mended: [], conflicts: [] } };

/** Makes the merge again, unless what that would change has been worked on since. */
async function redoMerge(project: Project, { commits, result }: FinishedMerge): Promise<Mending> {
  const repository = project.requireRepository();
  const plan = await mergePlans(project, commits);
  const found = await findRepairs(repository, plan, await listIndex(repository));
  const since = await git(project.root, ['diff', '--name-only', '-z', '--no-renames', '--relative', result, '--']);
  const touched = new Set(nulSeparated(since).map(keyOf));
  const renumbered = plan.renumbered.filter(({ from }) => !from.includes('/'));
  if (found.some(({ key }) => touched.has(key)) || renumbered.some(({ from }) => touched.has(from))) return NOTHING;

  const repairs = found.filter(isClean);
  const answer = { result: { mended: remarksOn(plan, repairs), conflicts: conflictsIn(outcomesOf(found)) } };
  if (repairs.length === 0) return { ...NOTHING, ...answer };
  // Each new id is an event of its own, which history follows.
  const events = renumbered
    .filter(({ to }) => kindOfId(to) && repairs.some(({ key }) => key === to))
    .map(({ from, to }) => ({
      subject: `aiwf reallocate ${from} -> ${to}`,
      verb: 'reallocate',
      entities: [to],
      trailers: { 'prior-entity': from },
    }));
  const entities = repairs.map(({ key }) => key).filter(kindOfId);
  const plain = {
    subject: 'aiwf resolve',
    action: 'resolve',
    verb: entities.length > 0 ? 'rename' : undefined,
    entities,
  };
  const [event = plain, ...more] = events;
  const first = { ...event, ...filesOf(repairs) };
  return { ...first, ...answer, steps: [first, ...more], validation: 'none' };
}

/** What the files alone show to be wrong, where the merge that did it cannot be made again. */
async function mendLeftover(project: Project): Promise<Mending> {
  const mending = (change: Plan, path: string, note: string): Mending => ({
    ...(change as Change),
    humanOnly: undefined,
    result: { mended: [{ path, note }], conflicts: [] },
  });
  for (const { id, path, parent = '' } of project.ofKind('milestone')) {
    const isOrphan = !project.files.has(`${posix.dirname(path)}/epic.md`);
    const epic = isOrphan && project.find(id)?.path === path ? project.find(parent) : undefined;
    if (epic?.kind === 'epic' && !epic.archived)
      return mending(
        move(project, { milestone: id, epic: parent }),
        `${homeOf(epic)}/${posix.basename(path)}`,
        `moved from ${path}`,
      );
  }
  for (const [id, holders] of groupBy([...project.entities, ...project.shipments], (each) => [each.id])) {
    if (!id || holders.length < 2 || new Set(holders.map(({ title }) => title)).size < holders.length) continue;
    const paths = holders.map(({ path }) => path);
    const newest = [
      'log',
      '-1',
      '--first-parent',
      '-m',
      '--no-renames',
      '--diff-filter=A',
      '--name-only',
      '--relative',
      '-z',
      '--format=',
    ];
    const path =
      (await offTrunk(project, paths)) ?? nulSeparated(await askGit(project.root, [...newest, '--', ...paths])).at(-1);
    if (!path) continue;
    const change = await reallocate(project, { id: path });
    return mending(change, path, `${id} is now ${change.metadata?.new_id}`);
  }
  return NOTHING;
}

async function after(context: Context, merge: FinishedMerge | undefined): Promise<Resolution> {
  const resolution: Resolution = { mended: [], conflicts: [], subjects: [] };
  async function mend(plan: (project: Project) => Promise<Mending>): Promise<boolean> {
    const { result } = await commit(context, { name: 'resolve', agents: 'unscoped', plan });
    resolution.mended.push(...result.mended);
    resolution.conflicts.push(...result.conflicts);
    if (result.mended.length > 0) resolution.subjects.push(...(result.subjects ?? [result.subject]));
    return result.mended.length + result.conflicts.length > 0;
  }
  const isPreviewed = merge && (await mend((project) => redoMerge(project, merge))) && context.dryRun;
  if (!isPreviewed && resolution.conflicts.length === 0) while ((await mend(mendLeftover)) && !context.dryRun);
  return resolution;
}

export async function resolve(context: Context): Promise<Report<Resolution>> {
  const { root, dryRun } = context;
  const repository = await requireRepository(root);
  const unfinished = await unfinishedMerge(repository);
  const finished = unfinished ? undefined : await finishedMerge(repository);
  const resolution = await (unfinished
    ? withLock(repository, () => during(context, repository, unfinished))
    : after(context, finished));

  // Two sound changes can be wrong together, as two dependencies that close a circle.
  const { ours, theirs } = unfinished?.step ?? finished?.commits ?? {};
  const project = await readProject(root, repository);
  const isJudged = ours && theirs && !dryRun && resolution.conflicts.length === 0;
  const findings = isJudged ? await newErrors(project, project, [ours, theirs]) : [];
  const exit = resolution.conflicts.length + findings.length > 0 ? 1 : 0;
  return { result: { ...resolution, dry_run: dryRun || undefined }, findings, exit };
}
