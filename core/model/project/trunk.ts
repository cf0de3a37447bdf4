import { memoized } from '../../platform/collections/memoized.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { askGit, git, nulSeparated } from '../../platform/git/git.ts';
import { REMOTE } from '../../platform/git/refs.ts';
import { resolveCommit } from '../../platform/git/repository.ts';
import { certainlyHasNoRemotes } from '../../platform/git/shortcuts.ts';
import { KIND_FOLDERS } from '../entities/kinds.ts';
import { SHIPMENTS_FOLDER } from './layout.ts';
import type { Project } from './project.ts';

export const DEFAULT_TRUNKS = [`${REMOTE}origin/main`, `${REMOTE}origin/master`] as const;

export interface Trunk {
  ref: string;
  commit: string;
  /** The files in the folders of entities and shipments. */
  paths: string[];
}

async function readTrunk(project: Project): Promise<Trunk | undefined> {
  const configured = project.requireConfig().trunk;
  const { root, repository } = project;
  if (!repository) return undefined;
  if (!configured && certainlyHasNoRemotes(repository)) return undefined;
  for (const ref of configured ? [configured] : DEFAULT_TRUNKS) {
    const commit = await resolveCommit(root, ref);
    if (!commit) continue;
    const listing = await git(root, [
      'ls-tree',
      '-r',
      '-z',
      '--name-only',
      commit,
      '--',
      ...KIND_FOLDERS,
      SHIPMENTS_FOLDER,
    ]);
    return { ref, commit, paths: nulSeparated(listing) };
  }
  if (!configured && !(await askGit(root, ['for-each-ref', '--count=1', REMOTE]))) return undefined;
  throw new AiwfError('SYSTEM.GIT.NO_TRUNK', `the trunk ${configured ?? DEFAULT_TRUNKS[0]} does not exist`);
}

/** The ref that ids must not collide with, read once for each loaded project. Nothing is fetched. */
export const trunkOf: (project: Project) => Promise<Trunk | undefined> = memoized(readTrunk);
