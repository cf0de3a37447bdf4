import { existsSync } from 'node:fs';
import pLimit from 'p-limit';
import { byId } from '../../model/entities/ids.ts';
import type { Kind } from '../../model/entities/kinds.ts';
import { readLog, trailerOf, type WholeCommit } from '../../model/history/commit.ts';
import { PROJECT_FOLDERS } from '../../model/project/layout.ts';
import type { Project } from '../../model/project/project.ts';
import { trunksOf } from '../../model/project/trunk.ts';
import { unlessEmpty } from '../../platform/collections/unless-empty.ts';
import { askGit, nulSeparated } from '../../platform/git/git.ts';
import { LOCAL, listRefs, type Ref } from '../../platform/git/refs.ts';
import type { Repository } from '../../platform/git/repository.ts';
import { hasCommit, type Worktree } from '../../platform/git/worktrees.ts';
import { commitsAhead, isInTrunk } from './ahead.ts';
import { driverId, idInBranchName } from './driver.ts';
import { expand } from './expansion.ts';
import { ownFilesOf, type SurveyedWorktree } from './own-files.ts';
import { isFinished, itemOf, type WorktreeRow } from './row.ts';

export interface Survey {
  worktrees: SurveyedWorktree[];
  refs: Ref[];
}

/** More would only get in each other's way, and in that of a UI. */
const MOST_AT_ONCE = 6;

/** What git alone can say. It needs no project, so it can run while one loads. */
export async function surveyWorktrees({ root }: Repository, listed: readonly Worktree[]): Promise<Survey> {
  const changedIn = async (path: string): Promise<string[]> =>
    nulSeparated(await askGit(path, ['status', '--porcelain', '-z', '--no-renames', '--untracked-files=normal'])).map(
      (entry) => entry.slice(3),
    );
  const surveyed = async (worktree: Worktree): Promise<SurveyedWorktree> => {
    const changed = await changedIn(worktree.path);
    return { ...worktree, changed, dirty: changed.length > 0 };
  };
  const [worktrees, refs] = await Promise.all([pLimit(MOST_AT_ONCE).map(listed, surveyed), listRefs(root, [LOCAL])]);
  return { worktrees, refs };
}

/** The worktrees in which no file of the plan is uncommitted. Git names an untracked folder, not what is in it. */
export function withCleanPlan({ prefix }: Repository, { worktrees }: Survey): Set<string> {
  const touchesPlan = (path: string): boolean =>
    PROJECT_FOLDERS.some((folder) => path.startsWith(prefix + folder) || (prefix + folder).startsWith(path));
  return new Set(worktrees.flatMap(({ path, changed }) => (changed.some(touchesPlan) ? [] : path)));
}

const UNDER_WAY: Partial<Record<Kind, string>> = { epic: 'active', milestone: 'in_progress' };

function otherInFlight(
  home: Project,
  rows: readonly WorktreeRow[],
  refs: readonly Ref[],
): WorktreeRow['other_in_flight'] {
  const driven = new Set(rows.map(({ driver_entity_id = '' }) => home.find(driver_entity_id)));
  const branches = new Map(refs.map((ref) => [idInBranchName(ref.name.slice(LOCAL.length)), ref]));
  const items = home.unfinished
    .filter((entity) => entity.status === UNDER_WAY[entity.kind] && !driven.has(entity))
    .sort(byId)
    .map((entity) => {
      const ref = branches.get(entity.id);
      return { ...itemOf(entity), branch: ref?.name.slice(LOCAL.length), branch_time: ref?.committedAt };
    });
  return unlessEmpty(items);
}

export async function worktreeRows(home: Project, survey: Survey): Promise<WorktreeRow[]> {
  const { worktrees, refs } = survey;
  const { branch: main, local, shared } = await trunksOf(home);
  const onMain = worktrees.find(({ branch }) => branch === main);
  const projectOf = ownFilesOf(home, worktrees);
  const isTopic = ({ branch }: Worktree): boolean => branch !== '' && branch !== main;
  const aheadOf = await commitsAhead(
    home.requireRepository(),
    local ?? shared,
    worktrees.filter((each) => isTopic(each) && hasCommit(each)).map(({ head }) => head),
  );
  const dateOf = async (head: string): Promise<string | undefined> =>
    refs.find(({ commit }) => commit === head)?.authoredAt ??
    (await readLog(home.root, ['--max-count=1', head]).catch(() => []))[0]?.date;

  async function driverFacts(worktree: SurveyedWorktree, ahead: WholeCommit[]): Promise<Partial<WorktreeRow>> {
    const id = driverId(
      worktree.branch,
      ahead.flatMap(({ parts }) => parts.toReversed()),
    );
    if (!id) return {};
    const project = await projectOf(worktree);
    const own = project.find(id);
    if (!own) return {};
    const there = onMain && !isFinished(own.status) ? (await projectOf(onMain)).find(id) : undefined;
    const finished = [own, there].find((entity) => entity && isFinished(entity.status));
    // Telling a squash takes several git processes, so it is asked only where the answer decides what to do.
    const isMerged = ahead.length === 0 || (finished !== undefined && (await isInTrunk(home, worktree.head)));
    const { title, status } = (isMerged && finished) || own;
    return {
      ...(isMerged && { ahead_of_trunk: undefined }),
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
      last_entity_time: ahead.find((commit) => trailerOf(commit, 'verb'))?.date,
      ahead_of_trunk: ahead.length || undefined,
      dirty: dirty || undefined,
      ...(isTopic(worktree) ? await driverFacts(worktree, ahead) : {}),
    };
  }

  const rows = await Promise.all(worktrees.map(rowOf));
  return rows.map((row) => (row.on_trunk ? { ...row, other_in_flight: otherInFlight(home, rows, refs) } : row));
}
