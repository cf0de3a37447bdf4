import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { KIND_FOLDERS } from '../../model/entities/kinds.ts';
import { isInside } from '../../model/entities/paths.ts';
import { compareInLoadOrder, filesUnder } from '../../model/project/layout.ts';
import { parseFiles } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import { diffMany } from '../../platform/git/diffs.ts';
import { findRepository } from '../../platform/git/repository.ts';
import { hasCommit, type Worktree } from '../../platform/git/worktrees.ts';

export interface SurveyedWorktree extends Worktree {
  dirty: boolean;
  /** What `git status` names there, from the top. */
  changed: string[];
}

/** The entity paths that differ from HEAD on either side. Git names an untracked folder, not what is in it. */
function uncommittedPaths(prefix: string, sides: SurveyedWorktree[]): string[] {
  const named = sides.flatMap(({ changed }) => changed).map((path) => path.replace(/\/$/, ''));
  const within = named.flatMap((path) =>
    KIND_FOLDERS.flatMap((folder) => {
      if (isInside(path, prefix + folder)) return path.slice(prefix.length);
      return isInside(prefix + folder, path) ? folder : [];
    }),
  );
  return within.flatMap((path) => [path, ...sides.flatMap((side) => filesUnder(join(side.path, prefix), path))]);
}

/**
 * The entities of other worktrees, as their own files have them. Worktrees share nearly all of their files, so each is
 * the home project with only those read again that git says may differ. Home stands in for one that cannot be read.
 */
export function ownFilesOf(
  home: Project,
  worktrees: SurveyedWorktree[],
): (worktree: SurveyedWorktree) => Promise<Project> {
  const { top, prefix } = home.requireRepository();
  const here = worktrees.filter(({ path }) => path === top);
  const base = here.find(hasCommit)?.head;
  const others = worktrees.filter((worktree) => base && worktree.path !== top && hasCommit(worktree));
  const committed = diffMany(
    home.root,
    others.map(({ head }) => `${head} ${base}`),
    { paths: KIND_FOLDERS },
  ).catch(() => []);

  async function read(worktree: SurveyedWorktree): Promise<Project> {
    const root = join(worktree.path, prefix);
    if (worktree.path === top || !existsSync(root)) return home;
    const diff = (await committed)[others.indexOf(worktree)];
    const suspects = diff
      ? [...diff.map(({ path }) => path), ...uncommittedPaths(prefix, [...here, worktree])]
      : [...home.files.keys(), ...KIND_FOLDERS.flatMap((folder) => filesUnder(root, folder))];
    if (suspects.length === 0) return home;
    const differing = new Set(suspects);
    const present = [...differing].filter((path) => existsSync(join(root, path)));
    const { files } = await parseFiles(root, await findRepository(root), present.sort(compareInLoadOrder), 'differing');
    return home.with(new Map(Array.from(differing, (path) => [path, files.get(path)])));
  }

  const projects = new Map<SurveyedWorktree, Promise<Project>>();
  return (worktree) => {
    const project = projects.get(worktree) ?? read(worktree).catch(() => home);
    projects.set(worktree, project);
    return project;
  };
}
