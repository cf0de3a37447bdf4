import { entityPart, idsIn, understandId } from '../../model/entities/ids.ts';
import { type Commit, trailersOf } from '../../model/history/commit.ts';
import { eventOf } from '../../model/history/events.ts';
import { readPlanLog } from '../../model/history/parts.ts';
import type { Project } from '../../model/project/project.ts';
import { git } from '../../platform/git/git.ts';
import { headCommit, type Repository } from '../../platform/git/repository.ts';
import { hasCommit, hasOtherWorktrees, listWorktrees } from '../../platform/git/worktrees.ts';

export interface ActivityEntry {
  /** The events of a squash share one. */
  hash: string;
  date: string;
  /** For a commit that no verb made, its author's name. */
  actor: string;
  /** Empty for such a commit. */
  verb: string;
  subject: string;
  /** The reason, the comment or the rest of the message. */
  body?: string;
  /** The entities that it acts on, or else that its subject names. */
  ids: string[];
  /** Of the worktree that has it, if this one does not. */
  branch?: string;
}

export interface Activity {
  /** Newest first. */
  entries: ActivityEntry[];
  hasMore: boolean;
}

/** The branch of each other worktree, by its commit. */
async function otherHeads(repository: Repository, head: string): Promise<Map<string, string>> {
  const worktrees = hasOtherWorktrees(repository) ? await listWorktrees(repository.root) : [];
  const others = worktrees.filter((worktree) => hasCommit(worktree) && worktree.head !== head);
  return new Map(others.map((worktree) => [worktree.head, worktree.branch || 'detached']));
}

/** One more fact about each commit of a log, by its hash. */
async function logOf(root: string, placeholder: string, args: readonly string[]): Promise<Map<string, string>> {
  const output = await git(root, ['log', `--format=%H ${placeholder}`, ...args, '--']);
  return new Map(Array.from(output.matchAll(/^(\w+) (.*)$/gm), ([, hash = '', fact = '']) => [hash, fact]));
}

function idsOf(commit: Commit): string[] {
  const named = trailersOf(commit, 'entity').map((id) => entityPart(understandId(id)));
  return named.length > 0 ? [...new Set(named)] : idsIn(commit.subject);
}

/** What the newest `limit` commits of all the worktrees did. Git stops there, so a page costs what it shows. */
export async function activity({ repository }: Project, { limit }: { limit: number }): Promise<Activity> {
  const head = repository && (await headCommit(repository.root));
  if (!repository || !head) return { entries: [], hasMore: false };
  const { root } = repository;
  const heads = await otherHeads(repository, head);
  const page = ['--no-merges', `--max-count=${limit}`, ...heads.keys()];
  const [commits, authors, sources] = await Promise.all([
    readPlanLog(repository, [...page, head]),
    logOf(root, '%an', [...page, `--max-count=${limit + 1}`, head]),
    heads.size > 0 ? logOf(root, '%S', [...page, `^${head}`]) : undefined,
  ]);
  const parts = commits.flatMap((commit) => commit.parts.toReversed()).filter(({ foreign }) => !foreign);
  const entries = parts.map((commit): ActivityEntry => {
    const { hash, date, subject } = commit;
    const { actor, verb, action, body } = eventOf(commit);
    const branch = heads.get(sources?.get(hash) ?? '');
    return {
      hash,
      date,
      actor: actor || (authors.get(hash) ?? ''),
      verb: action ?? verb,
      subject,
      body,
      ids: idsOf(commit),
      branch,
    };
  });
  return { entries: entries.sort((a, b) => Date.parse(b.date) - Date.parse(a.date)), hasMore: authors.size > limit };
}
