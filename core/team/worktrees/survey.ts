import { existsSync } from 'node:fs';
import { type Commit, readLog } from '../../model/history/commit.ts';
import type { Project } from '../../model/project/project.ts';
import { DEFAULT_TRUNKS } from '../../model/project/trunk.ts';
import { unlessEmpty } from '../../platform/collections/unless-empty.ts';
import { askGit, nulSeparated } from '../../platform/git/git.ts';
import { LOCAL, listRefs, REMOTE, type Ref } from '../../platform/git/refs.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { hasCommit, listWorktrees, type Worktree } from '../../platform/git/worktrees.ts';
import { commitsAhead } from './ahead.ts';
import { driverId, idInBranchName } from './driver.ts';
import { expand } from './expansion.ts';
import { ownFilesOf, type SurveyedWorktree } from './own-files.ts';
import { isFinished, itemOf, type WorktreeRow } from './row.ts';

export interface Survey {
  worktrees: SurveyedWorktree[];
  refs: Ref[];
}

/** What git alone can say. It needs no project, so it can run while one loads. */
export async function surveyWorktrees({ root, top }: Repository): Promise<Survey> {
  const changedIn = async (path: string): Promise<string[]> =>
    nulSeparated(await askGit(path, ['status', '--porcelain', '-z', '--no-renames', '--untracked-files=normal'])).map(
      (entry) => entry.slice(3),
    );
  const changedHere = changedIn(top);
  const surveyed = async (worktree: Worktree): Promise<SurveyedWorktree> => {
    const changed = await (worktree.path === top ? changedHere : changedIn(worktree.path));
    return { ...worktree, changed, dirty: changed.length > 0 };
  };
  const [worktrees, refs] = await Promise.all([
    listWorktrees(root).then((listed) => Promise.all(listed.map(surveyed))),
    listRefs(root, [LOCAL, ...DEFAULT_TRUNKS]),
    changedHere,
  ]);
  return { worktrees, refs };
}

/** The local branch that stands for the trunk. */
export function mainBranch({ config }: Project, { refs }: Survey): string {
  const has = (name: string): boolean => refs.some((ref) => ref.name === name);
  const trunk = config.trunk ?? DEFAULT_TRUNKS.find(has) ?? '';
  const named = trunk.replace(new RegExp(`^(?:${REMOTE}[^/]+/|${LOCAL}|origin/)`), '');
  return [named, 'main', 'master'].find((branch) => has(LOCAL + branch)) ?? 'main';
}

function otherInFlight(
  home: Project,
  rows: readonly WorktreeRow[],
  refs: readonly Ref[],
): WorktreeRow['other_in_flight'] {
  const driven = new Set(rows.map(({ driver_entity_id = '' }) => home.find(driver_entity_id)));
  const branches = new Map(refs.map((ref) => [idInBranchName(ref.name.slice(LOCAL.length)), ref]));
  const items = home
    .ofKind('epic', 'milestone')
    .filter((entity) => entity.status === (entity.kind === 'epic' ? 'active' : 'in_progress') && !driven.has(entity))
    .map((entity) => {
      const ref = branches.get(entity.id);
      return { ...itemOf(entity), branch: ref?.name.slice(LOCAL.length), branch_time: ref?.committedAt };
    });
  return unlessEmpty(items);
}

export async function worktreeRows(home: Project, survey: Survey): Promise<WorktreeRow[]> {
  const { worktrees, refs } = survey;
  const main = mainBranch(home, survey);
  const onMain = worktrees.find(({ branch }) => branch === main);
  const projectOf = ownFilesOf(home, worktrees);
  const isTopic = ({ branch }: Worktree): boolean => branch !== '' && branch !== main;
  const aheadOf = await commitsAhead(
    home.root,
    main,
    worktrees.filter((each) => isTopic(each) && hasCommit(each)).map(({ head }) => head),
  );
  const dateOf = async (head: string): Promise<string | undefined> =>
    refs.find(({ commit }) => commit === head)?.authoredAt ??
    (await readLog(home.root, ['--max-count=1', head]).catch(() => []))[0]?.date;

  async function driverFacts(worktree: SurveyedWorktree, ahead: Commit[]): Promise<Partial<WorktreeRow>> {
    const id = driverId(worktree.branch, ahead);
    if (!id) return {};
    const project = await projectOf(worktree);
    const own = project.find(id);
    if (!own) return {};
    const merged =
      onMain && ahead.length === 0 && !isFinished(own.status) ? (await projectOf(onMain)).find(id) : undefined;
    const { title, status } = merged && isFinished(merged.status) ? merged : own;
    return {
      driver_entity_id: own.writtenId,
      driver_kind: own.kind,
      driver_status: status,
      driver_title: title,
      stale: isFinished(status) || undefined,
      ...expand(project, own, home, worktrees),
    };
  }

  async function rowOf(worktree: SurveyedWorktree): Promise<WorktreeRow> {
    const { path, branch, head, dirty } = worktree;
    const ahead = isTopic(worktree) ? aheadOf(head) : [];
    return {
      path,
      branch,
      on_trunk: branch === main || undefined,
      missing: !existsSync(path) || undefined,
      head_time: await dateOf(head),
      created_time: ahead.at(-1)?.date,
      last_entity_time: ahead.find(({ body }) => /^aiwf-verb:/m.test(body))?.date,
      ahead_of_trunk: ahead.length || undefined,
      dirty: dirty || undefined,
      ...(isTopic(worktree) ? await driverFacts(worktree, ahead) : {}),
    };
  }

  const rows = await Promise.all(worktrees.map(rowOf));
  return rows.map((row) => (row.on_trunk ? { ...row, other_in_flight: otherInFlight(home, rows, refs) } : row));
}
