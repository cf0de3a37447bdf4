import { clearUpAfterCrash } from '../../kernel/changes/clear-up.ts';
import { shortHash } from '../../model/history/commit.ts';
import type { HistoryEvent } from '../../model/history/events.ts';
import { History, openHistory } from '../../model/history/history.ts';
import { recentEvents } from '../../model/history/recent.ts';
import { readProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { trunksOf } from '../../model/project/trunk.ts';
import { askGit } from '../../platform/git/git.ts';
import { findRepository, headCommit, type Repository } from '../../platform/git/repository.ts';
import { storedBranch } from '../../platform/git/shortcuts.ts';
import type { WorktreeRow } from '../../team/worktrees/row.ts';
import { surveyWorktrees, worktreeRows } from '../../team/worktrees/survey.ts';

export interface Worktrees {
  /** The local branch that stands for the trunk. */
  trunk: string;
  rows: WorktreeRow[];
}

/** A repository at one moment, for a program that stays open. What costs more is read when first asked for. */
export interface Snapshot {
  project: Project;
  /** On a detached head, the commit. Outside a repository, empty. */
  branch: string;
  recent(): Promise<HistoryEvent[]>;
  worktrees(): Promise<Worktrees>;
  history(): Promise<History>;
}

function once<T>(read: () => Promise<T>): () => Promise<T> {
  let answer: Promise<T> | undefined;
  return () => (answer ??= read());
}

async function currentBranch(repository: Repository): Promise<string> {
  const { root } = repository;
  const branch = storedBranch(repository) ?? (await askGit(root, ['branch', '--show-current']));
  return branch || shortHash((await headCommit(root)) ?? '');
}

async function readWorktrees(project: Project): Promise<Worktrees> {
  if (!project.repository) return { trunk: '', rows: [] };
  const survey = await surveyWorktrees(project.repository);
  return { trunk: (await trunksOf(project)).branch, rows: await worktreeRows(project, survey) };
}

export async function loadSnapshot(root: string, known?: Repository): Promise<Snapshot> {
  const repository = known ?? (await findRepository(root));
  await clearUpAfterCrash(repository);
  const [branch, project] = await Promise.all([
    repository ? currentBranch(repository) : '',
    readProject(root, repository),
  ]);
  return {
    project,
    branch,
    recent: once(async () => (repository ? recentEvents(repository) : [])),
    worktrees: once(() => readWorktrees(project)),
    history: once(async () => (repository ? openHistory(repository) : new History())),
  };
}
