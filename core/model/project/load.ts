import { parseCached } from '../../platform/cache/parse-cache.ts';
import { findRepository, type Repository } from '../../platform/git/repository.ts';
import { planCachePath } from '../history/view.ts';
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
    cacheFile: repository && planCachePath(repository, cache),
    loadParser: async () => {
      const { parseFileOnDisk } = await import('./parse-file.ts');
      return (path) => parseFileOnDisk(root, path);
    },
  });

/** Reads the working tree as it is. */
export const readProject = async (root: string, repository: Repository | undefined): Promise<Project> =>
  new Project(root, repository, await parseFiles(root, repository, projectPaths(root), 'files'));

export const loadProject = async (root: string): Promise<Project> => readProject(root, await findRepository(root));
