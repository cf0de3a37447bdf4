import { join } from 'node:path';
import { memoized } from '../../platform/collections/memoized.ts';
import { attempt } from '../../platform/errors/attempt.ts';
import { hasOtherWorktrees, listWorktrees } from '../../platform/git/worktrees.ts';
import { formatId, kindOfId, numberOfId } from '../entities/ids.ts';
import { KIND } from '../entities/kinds.ts';
import { readRecord } from '../records/team.ts';
import { highestAmong, highestOnBranches, type Numbered } from './branch-ids.ts';
import { filesUnder, SHIPMENTS_FOLDER } from './layout.ts';
import type { Project } from './project.ts';
import { trunkOf } from './trunk.ts';

export type { Numbered };

export interface Allocator {
  /** An id above all that exist here, on any branch, in a sibling worktree or in the team's record, and above all handed out so far. */
  next(kind: Numbered): string;
  /** Keeps later ids of a kind above this one. */
  reserve(kind: Numbered, id: string): void;
}

/** By kind, the numbers that have been handed out on a project, which the team's remote is then asked to set aside. */
export const idsTakenFrom: (project: Project) => Map<Numbered, { first: number; last: number }> = memoized(
  () => new Map(),
);

export async function openAllocator(project: Project): Promise<Allocator> {
  const { root, repository } = project;
  const [trunk, onBranches, worktrees] = await Promise.all([
    trunkOf(project),
    repository && highestOnBranches(repository),
    repository && hasOtherWorktrees(repository) ? listWorktrees(root) : [],
  ]);
  const siblings = worktrees
    .filter(({ path }) => path !== repository?.top)
    .map(({ path }) => join(path, repository?.prefix ?? ''));
  const team = repository && project.config.teamRemote ? attempt(() => readRecord(repository)) : undefined;
  const highest = new Map<Numbered, number>();

  function highestOf(kind: Numbered): number {
    const known = highest.get(kind);
    if (known !== undefined) return known;
    const folder = kind === 'shipment' ? SHIPMENTS_FOLDER : KIND[kind].folder;
    const here = kind === 'shipment' ? [...project.files.keys()] : [];
    const paths = [...here, ...(trunk?.paths ?? []), ...siblings.flatMap((sibling) => filesUnder(sibling, folder))];
    const elsewhere = highestAmong(paths.filter((path) => path.startsWith(folder)));
    return [...project.entities, ...project.stubs]
      .filter(({ id }) => kindOfId(id) === kind)
      .reduce(
        (most, { id }) => Math.max(most, numberOfId(id)),
        Math.max(elsewhere[kind] ?? 0, onBranches?.[kind] ?? 0, team?.ids[kind] ?? 0),
      );
  }

  return {
    next(kind) {
      const number = highestOf(kind) + 1;
      highest.set(kind, number);
      const taken = idsTakenFrom(project);
      taken.set(kind, { first: taken.get(kind)?.first ?? number, last: number });
      return formatId(kind === 'shipment' ? 'S' : KIND[kind].prefix, number);
    },
    reserve(kind, id) {
      highest.set(kind, Math.max(highestOf(kind), numberOfId(id)));
    },
  };
}
