import { clearUpAfterCrash } from '../../kernel/changes/clear-up.ts';
import { shortHash } from '../../model/history/commit.ts';
import type { HistoryEvent } from '../../model/history/events.ts';
import { History, openHistory } from '../../model/history/history.ts';
import { recentEvents } from '../../model/history/recent.ts';
import { PROJECT_FOLDERS } from '../../model/project/layout.ts';
import { readProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import type { ProjectFile } from '../../model/project/project-file.ts';
import { trunksOf } from '../../model/project/trunk.ts';
import { loadFacts, type QueryFacts } from '../../model/query/facts.ts';
import { fieldsPath } from '../../model/records/fields.ts';
import { askGit } from '../../platform/git/git.ts';
import { findRepository, headCommit, type Repository } from '../../platform/git/repository.ts';
import { storedBranch } from '../../platform/git/shortcuts.ts';
import { uncommittedFiles } from '../../platform/git/status.ts';
import { type Elsewhere, readElsewhere } from '../../team/elsewhere/elsewhere.ts';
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
  /** The plan's files that differ from the last commit. */
  uncommitted: ReadonlySet<string>;
  /** The one that was named, if any. */
  actor?: string;
  elsewhere: Elsewhere;
  /** The local branch that stands for the trunk. */
  trunk: string;
  /** What a query can ask about. The words of the bodies take far longer to read than the rest. */
  facts(words?: 'with words'): Promise<QueryFacts>;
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

async function uncommittedPaths(repository: Repository): Promise<string[]> {
  const files = await uncommittedFiles(repository, PROJECT_FOLDERS);
  return files.map(({ path }) => path.slice(repository.prefix.length));
}

/** A claim names its assignee on the work's own branch. To a query, the item is its holder's here too. */
function withHolders(project: Project, { claims }: Elsewhere): Project {
  if (claims.held.size === 0) return project;
  const files = new Map<string, ProjectFile>();
  for (const { id, actor } of claims.held.values()) {
    const values = { ...project.fieldsRecordOf(id)?.values, assignee: actor };
    files.set(fieldsPath(id), { type: 'fields', fields: { id, path: fieldsPath(id), values } });
  }
  return project.with(files);
}

interface Known {
  repository?: Repository;
  actor?: string;
  /** Called once git has been asked all that a first look needs, so that the two can work side by side. */
  meanwhile?(): unknown;
}

export async function loadSnapshot(root: string, { actor, meanwhile, ...known }: Known = {}): Promise<Snapshot> {
  const repository = known.repository ?? (await findRepository(root));
  await clearUpAfterCrash(repository);
  // A mark on a row is not worth failing for.
  const edits = repository && uncommittedPaths(repository).catch(() => []);
  const [branch, project] = await Promise.all([
    repository ? currentBranch(repository) : '',
    readProject(root, repository),
  ]);
  const recent = once(async () => (repository ? recentEvents(repository) : []));
  const worktrees = once(() => readWorktrees(project));
  // Whoever needs these answers will see any failure.
  if (meanwhile) for (const answer of [recent(), worktrees()]) answer.catch(() => {});
  const [paths, elsewhere, trunks] = await Promise.all([
    edits,
    readElsewhere(project),
    repository && trunksOf(project),
    meanwhile?.(),
  ]);
  const facts = once(() => loadFacts(withHolders(project, elsewhere), { me: true, dates: true }, actor));
  const allFacts = once(async () => ({
    ...(await facts()),
    bodies: (await loadFacts(project, { bodies: true })).bodies,
  }));
  return {
    project,
    branch,
    actor,
    elsewhere,
    trunk: trunks?.branch ?? '',
    uncommitted: new Set(paths),
    facts: (words) => (words ? allFacts() : facts()),
    recent,
    worktrees,
    history: once(async () => (repository ? openHistory(repository) : new History())),
  };
}
