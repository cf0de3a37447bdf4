import { clearUpAfterCrash } from '../../kernel/changes/clear-up.ts';
import { shortHash } from '../../model/history/commit.ts';
import type { HistoryEvent } from '../../model/history/events.ts';
import { History, openHistory } from '../../model/history/history.ts';
import { recentEvents } from '../../model/history/recent.ts';
import type { Topic } from '../../model/history/topics.ts';
import { PROJECT_FOLDERS } from '../../model/project/layout.ts';
import { readProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import type { ProjectFile } from '../../model/project/project-file.ts';
import { trunksOf } from '../../model/project/trunk.ts';
import { loadFacts, type QueryFacts } from '../../model/query/facts.ts';
import { fieldsPath } from '../../model/records/fields.ts';
import { currentBranch, findRepository, headCommit, type Repository } from '../../platform/git/repository.ts';
import { uncommittedFiles } from '../../platform/git/status.ts';
import type { Elsewhere } from '../../team/elsewhere/elsewhere.ts';
import { type Others, readOthers, sketchOthers } from './others.ts';

/** A repository at one moment, for a program that stays open. What costs more is read when first asked for. */
export interface Snapshot extends Others {
  project: Project;
  /** On a detached head, the commit. Outside a repository, empty. */
  branch: string;
  /** The plan's files that differ from the last commit. */
  uncommitted: ReadonlySet<string>;
  /** The one that was named, if any. */
  actor?: string;
  /** The local branch that stands for the trunk. */
  trunk: string;
  /** What a query can ask about. The words of the bodies take far longer to read than the rest. */
  facts(words?: 'with words'): Promise<QueryFacts>;
  recent(): Promise<HistoryEvent[]>;
  history(topics: readonly Topic[]): Promise<History>;
  /** Set for as long as the others are only sketched. It gives the same moment with them read in full. */
  completed?(): Promise<Snapshot>;
}

function once<T>(read: () => Promise<T>): () => Promise<T> {
  let answer: Promise<T> | undefined;
  return () => (answer ??= read());
}

const nameOfHead = async (repository: Repository): Promise<string> =>
  (await currentBranch(repository)) || shortHash((await headCommit(repository.root)) ?? '');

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
  actor?: string;
  /** The snapshot that this one follows. */
  earlier?: Snapshot;
  /** Called once git has been asked all that a first look needs, so that the two can work side by side. */
  meanwhile?(): unknown;
}

/** It waits for no other worktree. */
export async function sketchSnapshot(root: string, { earlier, meanwhile, ...known }: Known = {}): Promise<Snapshot> {
  const repository = earlier?.project.repository ?? (await findRepository(root));
  const actor = earlier?.actor ?? known.actor;
  await clearUpAfterCrash(repository);
  // A mark on a row is not worth failing for.
  const edits = repository && uncommittedPaths(repository).catch(() => []);
  const [branch, project] = await Promise.all([
    repository ? nameOfHead(repository) : '',
    readProject(root, repository),
  ]);
  const recent = once(async () => (repository ? recentEvents(repository) : []));
  const history: Snapshot['history'] = async (topics) => (repository ? openHistory(repository, topics) : new History());
  const [paths, sketch, trunks] = await Promise.all([
    edits,
    sketchOthers(project, earlier),
    repository && trunksOf(project),
    meanwhile?.(),
  ]);
  const facts = once(() => loadFacts(withHolders(project, sketch.elsewhere), { me: true, dates: true }, actor));
  const allFacts = once(async () => ({
    ...(await facts()),
    bodies: (await loadFacts(project, { bodies: true })).bodies,
  }));
  const own = {
    project,
    branch,
    actor,
    trunk: trunks?.branch ?? '',
    uncommitted: new Set(paths),
    facts: (words?: 'with words') => (words ? allFacts() : facts()),
    recent,
    history,
  };
  return { ...own, ...sketch, completed: once(async () => ({ ...own, ...(await readOthers(project)) })) };
}

export async function loadSnapshot(root: string, known?: Known): Promise<Snapshot> {
  const sketch = await sketchSnapshot(root, known);
  return sketch.completed?.() ?? sketch;
}
