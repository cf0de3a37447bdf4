import { existsSync } from 'node:fs';
import { parseCached } from '../../platform/cache/parse-cache.ts';
import { findRepository, type Repository, statePath } from '../../platform/git/repository.ts';
import { projectPaths } from './layout.ts';
import { Project, type ProjectFile } from './project.ts';

/** Some files of a working tree, through the cache of that name. */
export const parseFiles = (
  root: string,
  repository: Repository | undefined,
  paths: readonly string[],
  cache: string,
): Promise<Map<string, ProjectFile>> =>
  parseCached({
    root,
    paths,
    cacheFile: repository && statePath(repository, `${cache}${encodeURIComponent(repository.prefix)}.cache`),
    loadParser: async () => {
      const { parseFileOnDisk } = await import('./parse-file.ts');
      return (path) => parseFileOnDisk(root, path);
    },
  });

/** Reads the working tree as it is. */
export const readProject = async (root: string, repository: Repository | undefined): Promise<Project> =>
  new Project(root, repository, await parseFiles(root, repository, projectPaths(root), 'files'));

/** Says whether a verb had left its journal, in which case the files may have changed. */
export async function clearUpAfterCrash(repository: Repository | undefined): Promise<boolean> {
  if (!repository || !existsSync(statePath(repository, 'journal'))) return false;
  const { recoverIfAbandoned } = await import('../../kernel/changes/recover.ts');
  await recoverIfAbandoned(repository);
  return true;
}

/** Reads the project, after clearing up behind a verb that was killed halfway. */
export async function loadProject(root: string, known?: Repository): Promise<Project> {
  const repository = known ?? (await findRepository(root));
  await clearUpAfterCrash(repository);
  return readProject(root, repository);
}
