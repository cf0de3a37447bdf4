import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { byId } from '../../model/entities/ids.ts';
import { readProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { type Claim, readRecord } from '../../model/records/team.ts';
import { refused } from '../../platform/errors/aiwf-error.ts';
import { LOCAL, listRefs, REMOTE } from '../../platform/git/refs.ts';
import { requireRepository } from '../../platform/git/repository.ts';
import { uncommittedFiles } from '../../platform/git/status.ts';
import { listWorktrees } from '../../platform/git/worktrees.ts';
import { cloneOf, folderOf, isMadeHere } from './holder.ts';
import { readClaims } from './live.ts';

export interface ClaimRow {
  id: string;
  /** Absent if this checkout lacks the item. */
  title?: string;
  actor: string;
  branch: string;
  /** For another clone's claim, the way to it from that clone's main worktree. */
  worktree: string;
  since: string;
  /** Of the newest commit or edit. Of another clone, only what was fetched can be seen. */
  last_active: string;
  state: 'active' | 'idle' | 'abandoned';
  /** It was made for the worktree that aiwf runs in. */
  here?: true;
  other_clone?: true;
}

async function editTimes(folder: string): Promise<number[]> {
  const files = await uncommittedFiles({ root: folder }).catch(() => []);
  return files.map(({ path }) => statSync(join(folder, path), { throwIfNoEntry: false })?.mtimeMs ?? 0);
}

export async function describeClaims(project: Project, claims: readonly Claim[]): Promise<ClaimRow[]> {
  if (claims.length === 0) return [];
  const repository = project.requireRepository();
  const { root, config } = project;
  const isOurs = ({ clone }: Claim): boolean => clone === cloneOf(repository);
  const refOf = (claim: Claim): string => (isOurs(claim) ? LOCAL : `${REMOTE}${config.teamRemote}/`) + claim.branch;
  const [worktrees, refs] = await Promise.all([listWorktrees(root), listRefs(root, claims.map(refOf))]);
  const present = worktrees.filter(({ path }) => existsSync(path));

  async function rowOf(claim: Claim): Promise<ClaimRow> {
    const { id, actor, branch, since } = claim;
    const named = isOurs(claim) ? folderOf(repository, claim) : claim.worktree;
    const worktree = isOurs(claim)
      ? (present.find(({ path }) => path === named) ?? present.find((each) => branch && each.branch === branch))
      : undefined;
    const committedAt = refs.find(({ name }) => name === refOf(claim))?.committedAt ?? since;
    const edits = worktree ? await editTimes(worktree.path) : [];
    const last = [Date.parse(committedAt), ...edits].reduce((a, b) => Math.max(a, b), Date.parse(since) || 0);
    const isIdle = Date.now() - last > config.idleAfterMs;
    return {
      id,
      title: project.find(id)?.title,
      actor,
      branch,
      worktree: worktree?.path ?? named,
      since,
      last_active: new Date(last || 0).toISOString(),
      state: isOurs(claim) && !worktree ? 'abandoned' : isIdle ? 'idle' : 'active',
      here: isMadeHere(repository, claim) || undefined,
      other_clone: !isOurs(claim) || undefined,
    };
  }
  return (await Promise.all(claims.map(rowOf))).sort(byId);
}

export async function listClaims(
  { root }: Context,
  input: { fetch?: boolean },
): Promise<Report<{ claims: ClaimRow[] }>> {
  const repository = await requireRepository(root);
  if (input.fetch) {
    const [{ handOver }, { refreshRecord }] = await Promise.all([import('./hand-over.ts'), import('./store.ts')]);
    await handOver(repository, {}, async ({ remote }) => {
      if (!remote) throw refused('there is no remote to fetch claims from', 'Set team.remote in aiwf.yaml');
      await refreshRecord(repository, remote);
    });
  }
  // Other verbs warn of a damaged record and go on. Here an empty list would be a wrong answer.
  readRecord(repository);
  const project = await readProject(root, repository);
  const claims = await describeClaims(project, [...(await readClaims(project)).held.values()]);
  return { result: { claims }, metadata: { root, count: claims.length } };
}
