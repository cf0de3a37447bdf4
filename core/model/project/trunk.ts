import { memoized } from '../../platform/collections/memoized.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { askGit, nulSeparated } from '../../platform/git/git.ts';
import { branchTips, LOCAL, REMOTE, remoteHead } from '../../platform/git/refs.ts';
import { type Repository, resolveCommit } from '../../platform/git/repository.ts';
import { KIND_FOLDERS } from '../entities/kinds.ts';
import { SHIPMENTS_FOLDER } from './layout.ts';
import type { Project } from './project.ts';

const USUAL_BRANCHES = ['main', 'master'];
const USUAL_REMOTES = ['origin', 'upstream'];
export const DEFAULT_TRUNKS = [`${REMOTE}origin/main`, `${REMOTE}origin/master`] as const;

export interface Tip {
  ref: string;
  commit: string;
}

export interface Trunks {
  /** The short name of the local branch that stands for the trunk. It may not exist. */
  branch: string;
  local?: Tip;
  /** The trunk that the team shares: what `allocate.trunk` names, else a remote's main branch. */
  shared?: Tip;
}

export interface Trunk extends Tip {
  /** The files in the folders of entities and shipments. Absent if a partial clone lacks them and cannot get them. */
  paths?: string[];
}

const remoteOf = (ref: string): string => ref.slice(REMOTE.length).split('/')[0] ?? '';

/** The first remote that has a `main`, a `master` or a `HEAD`. */
async function remoteTrunk(repository: Repository, tips: Map<string, string>): Promise<string | undefined> {
  const known = new Set([...tips.keys()].filter((ref) => ref.startsWith(REMOTE)).map(remoteOf));
  for (const remote of new Set([...USUAL_REMOTES.filter((name) => known.has(name)), ...known])) {
    const usual = USUAL_BRANCHES.map((branch) => `${REMOTE}${remote}/${branch}`).find((ref) => tips.has(ref));
    const ref = usual ?? (await remoteHead(repository, remote));
    if (ref && tips.has(ref)) return ref;
  }
  return undefined;
}

/** Where the trunk is, here and for the team. It never fails, and as a rule starts no git. */
export async function findTrunks(repository: Repository, configured: string | undefined): Promise<Trunks> {
  const tips = await branchTips(repository);
  const spelledOut = configured && [LOCAL, REMOTE].map((prefix) => prefix + configured).find((ref) => tips.has(ref));
  const ref = spelledOut || configured || (await remoteTrunk(repository, tips));
  const commit = ref && (tips.get(ref) ?? (await resolveCommit(repository.root, ref)));
  const named = ref?.replace(new RegExp(`^(?:${REMOTE}[^/]+/|${LOCAL}|origin/)`), '');
  const branch = [named, ...USUAL_BRANCHES].find((name) => name && tips.has(LOCAL + name)) ?? named ?? 'main';
  const local = tips.get(LOCAL + branch);
  return {
    branch,
    local: local ? { ref: LOCAL + branch, commit: local } : undefined,
    shared: ref && commit ? { ref, commit } : undefined,
  };
}

/** The same for a loaded project. */
export const trunksOf: (project: Project) => Promise<Trunks> = memoized(async ({ repository, config }: Project) =>
  repository ? findTrunks(repository, config.trunk) : { branch: 'main' },
);

async function readTrunk(project: Project): Promise<Trunk | undefined> {
  const configured = project.requireConfig().trunk;
  const { shared } = await trunksOf(project);
  if (configured && project.repository && !shared)
    throw new AiwfError('SYSTEM.GIT.NO_TRUNK', `the trunk ${configured} does not exist`);
  if (!shared) return undefined;
  const folders = [...KIND_FOLDERS, SHIPMENTS_FOLDER];
  const listing = await askGit(project.root, ['ls-tree', '-r', '-z', '--name-only', shared.commit, '--', ...folders]);
  return { ...shared, paths: listing === undefined ? undefined : nulSeparated(listing) };
}

/** The ref that ids must not collide with, and its files. One that is configured and missing is an error. */
export const trunkOf: (project: Project) => Promise<Trunk | undefined> = memoized(readTrunk);
