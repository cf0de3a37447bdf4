import type { Project } from '../../model/project/project.ts';
import { trunksOf } from '../../model/project/trunk.ts';
import { listWorktrees } from '../../platform/git/worktrees.ts';
import { type ClaimRow, describeClaims } from '../../team/claims/list.ts';
import { readClaims } from '../../team/claims/live.ts';
import { type Elsewhere, readElsewhere } from '../../team/elsewhere/elsewhere.ts';
import { commitsBehind } from '../../team/worktrees/ahead.ts';
import type { WorktreeRow } from '../../team/worktrees/row.ts';
import { surveyWorktrees, withCleanPlan, worktreeRows } from '../../team/worktrees/survey.ts';

export interface Worktree extends WorktreeRow {
  /** How many of the trunk's commits it lacks. */
  behind?: number;
}

/** What is known of other worktrees and branches. */
export interface Others {
  elsewhere: Elsewhere;
  worktrees: Worktree[];
  /** How active each holder is. */
  claims: ClaimRow[];
}

/** It takes a `git status` in each worktree. */
export async function readOthers(project: Project): Promise<Others> {
  const { repository, root } = project;
  if (!repository) return { elsewhere: await readElsewhere(project), worktrees: [], claims: [] };
  const survey = await surveyWorktrees(repository, await listWorktrees(root));
  const [elsewhere, rows, { local }] = await Promise.all([
    readElsewhere(project, undefined, withCleanPlan(repository, survey)),
    worktreeRows(project, survey),
    trunksOf(project),
  ]);
  const worktrees = await Promise.all(
    survey.worktrees.map(async ({ head }, index) => ({
      ...(rows[index] as WorktreeRow),
      behind: await commitsBehind(project, head, local),
    })),
  );
  return { elsewhere, worktrees, claims: await describeClaims(project, [...elsewhere.claims.held.values()]) };
}

/**
 * What can be said without waiting for any worktree: who holds what and, once there has been an `earlier` look, what is
 * committed elsewhere. The rest is as it was then.
 */
export async function sketchOthers(project: Project, earlier?: Others): Promise<Others> {
  const listed = project.repository ? await listWorktrees(project.root) : [];
  const elsewhere = earlier
    ? await readElsewhere(project, [])
    : { claims: await readClaims(project), places: [], found: new Map(), sightings: new Map() };
  const rowOf = ({ path, branch }: WorktreeRow): Worktree =>
    earlier?.worktrees.find((row) => row.path === path && row.branch === branch) ?? { path, branch };
  return { elsewhere, worktrees: listed.map(rowOf), claims: earlier?.claims ?? [] };
}
