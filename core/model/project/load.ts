import { type Parsed, parseCached } from '../../platform/cache/parse-cache.ts';
import { notCheckedOut } from '../../platform/git/hidden.ts';
import { findRepository, type Repository } from '../../platform/git/repository.ts';
import { placeOf } from '../entities/paths.ts';
import { planCachePath } from '../history/view.ts';
import { checkOutAll, PROJECT_FOLDERS, projectPaths } from './layout.ts';
import { noteLeftOut } from './left-out.ts';
import { Project } from './project.ts';
import type { ProjectFile } from './project-file.ts';
import { FILING } from './project-file.ts';

/** Some files of a working tree, through the cache of that name. */
export const parseFiles = (
  root: string,
  repository: Repository | undefined,
  paths: readonly string[],
  cache: string,
): Promise<Parsed<ProjectFile>> =>
  parseCached({
    filing: FILING,
    root,
    paths,
    cacheFile: repository && planCachePath(repository, cache),
    loadParser: async () => {
      const { parseFileOnDisk } = await import('./parse-file.ts');
      return (path) => parseFileOnDisk(root, path);
    },
  });

/** A file outside a sparse checkout still holds its id. */
async function withAbsent(project: Project): Promise<Project> {
  const { repository } = project;
  if (!repository) return project;
  const absent = await notCheckedOut(repository, PROJECT_FOLDERS);
  if (absent.length === 0) return project;
  const hint = `At the top of the repository, run \`${checkOutAll(repository)}\``;
  const standIn = (path: string): ProjectFile =>
    placeOf(path) || path.startsWith('.aiwf/')
      ? { type: 'broken', absent: true, message: `${path} is outside the sparse checkout`, hint }
      : { type: 'ignored' };
  return project.with(new Map(absent.map((path) => [path, standIn(path)])));
}

/** Reads the working tree as it is. */
export async function readProject(root: string, repository: Repository | undefined): Promise<Project> {
  const { files, edition } = await parseFiles(root, repository, projectPaths(root), 'files');
  const project = await withAbsent(new Project(root, repository, files, edition));
  noteLeftOut(root, project.leftOut);
  return project;
}

export const loadProject = async (root: string): Promise<Project> => readProject(root, await findRepository(root));
