import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { resolveActor } from '../../model/history/actor.ts';
import type { Project } from '../../model/project/project.ts';
import { groupBy } from '../../platform/collections/group-by.ts';
import { destinationOf } from '../../platform/documents/real-path.ts';
import { askGit } from '../../platform/git/git.ts';
import { LOCAL, listRefs } from '../../platform/git/refs.ts';
import { listWorktrees } from '../../platform/git/worktrees.ts';
import { idInBranchName } from '../../team/worktrees/driver.ts';
import { actsAt } from '../events/acts.ts';
import { digestOf } from '../state.ts';
import type { Whereabouts } from './logs/format.ts';
import { spellsIn } from './spells.ts';

/** Any repository may have these, so they say nothing about whose a session was. */
const COMMON_BRANCH = /^(?:main|master|trunk|dev|develop|development|HEAD)$/;

/** What tells this repository's sessions from others, and one item's from another's. */
export interface Territory {
  /** The tops of its worktrees. */
  checkouts: string[];
  /** `known` has the digests of its checkouts, past and present. */
  includes(where: Whereabouts, known: ReadonlySet<string>): boolean;
  itemAt(branch: string, time: number): string | undefined;
}

/** The nearest checkout decides, so that another repository kept inside ours is not ours. */
function isInside(folder: string, known: ReadonlySet<string>): boolean {
  if (known.has(digestOf(folder))) return true;
  return !existsSync(join(folder, '.git', 'HEAD')) && folder !== dirname(folder) && isInside(dirname(folder), known);
}

export async function territoryOf(project: Project): Promise<Territory> {
  const { root } = project;
  const [worktrees, refs, acts, user, remotes = ''] = await Promise.all([
    listWorktrees(root),
    listRefs(root, [LOCAL]),
    actsAt(project.requireRepository(), ['--branches', 'HEAD']),
    resolveActor(root, undefined).catch(() => undefined),
    askGit(root, ['config', '--get-regexp', String.raw`^remote\..*\.url$`]),
  ]);
  // Everyone has a `main` of their own, and a colleague's claim on it says nothing about this machine's sessions.
  const own = spellsIn(acts).filter(({ branch, human }) => human === user || !COMMON_BRANCH.test(branch));
  const spells = groupBy(own, ({ branch }) => [branch]);
  const branches = new Set([...refs.map(({ name }) => name.slice(LOCAL.length)), ...spells.keys()]);
  const repositories = remotes.split('\n').map((url) => /([^/:]+\/[^/]+?)(?:\.git)?\/?$/.exec(url)?.[1]?.toLowerCase());

  return {
    checkouts: worktrees.map(({ path }) => destinationOf(path) ?? path),
    includes({ cwd, branch = '', repository }, known) {
      if (!cwd || !isAbsolute(cwd)) return repository !== undefined && repositories.includes(repository.toLowerCase());
      if (isInside(destinationOf(cwd) ?? cwd, known)) return true;
      // Of a worktree that came and went between two harvests, only the branch is left.
      return !existsSync(cwd) && branches.has(branch) && !COMMON_BRANCH.test(branch);
    },
    itemAt(branch, time) {
      const [spell, rival] = spells.get(branch)?.filter(({ from, until }) => from <= time && time <= until) ?? [];
      return spell && !rival ? spell.item : idInBranchName(branch);
    },
  };
}
