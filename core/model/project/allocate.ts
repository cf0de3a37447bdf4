import { join } from 'node:path';
import { memoized } from '../../platform/collections/memoized.ts';
import { attempt } from '../../platform/errors/attempt.ts';
import { hasCommit, hasOtherWorktrees, listWorktrees } from '../../platform/git/worktrees.ts';
import { formatId, kindOfId, numberOfId } from '../entities/ids.ts';
import { KIND } from '../entities/kinds.ts';
import { readRecord } from '../records/team.ts';
import { highestOnBranches, type Numbered, numberAt } from './branch-ids.ts';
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

/** From the end, where the highest are, so that few paths need a close look. */
function highestOfKind(kind: Numbered, paths: readonly string[]): number {
  return paths.reduceRight((highest, path) => {
    const mayBeHigher = path.match(/-\d+/g)?.some((digits) => Number(digits.slice(1)) > highest);
    const [found, number = 0] = (mayBeHigher && numberAt(path)) || [];
    return found === kind ? Math.max(highest, number) : highest;
  }, 0);
}

export async function openAllocator(project: Project): Promise<Allocator> {
  const { root, repository } = project;
  const worktrees = repository && hasOtherWorktrees(repository) ? await listWorktrees(root) : [];
  const others = worktrees.filter(({ path }) => path !== repository?.top);
  const [trunk, onBranches] = await Promise.all([
    trunkOf(project),
    repository &&
      highestOnBranches(
        repository,
        others.filter(hasCommit).map(({ head }) => head),
      ),
  ]);
  const siblings = others.map(({ path }) => join(path, repository?.prefix ?? ''));
  const team = repository && project.config.teamRemote ? attempt(() => readRecord(repository)) : undefined;
  const highest = new Map<Numbered, number>();

  function highestOf(kind: Numbered): number {
    const known = highest.get(kind);
    if (known !== undefined) return known;
    const folder = kind === 'shipment' ? SHIPMENTS_FOLDER : KIND[kind].folder;
    const here = project.files.keys(kind === 'shipment' ? undefined : `kind ${kind}`);
    const uncommitted = siblings.flatMap((sibling) => filesUnder(sibling, folder, [], `${folder}/archive`));
    const byPath = highestOfKind(kind, [here, trunk?.paths ?? [], uncommitted].flat());
    const byId = [...project.misplaced, ...project.stubs].flatMap(({ id }) =>
      kindOfId(id) === kind ? numberOfId(id) : [],
    );
    return [byPath, ...byId, onBranches?.[kind] ?? 0, team?.ids[kind] ?? 0].reduce((a, b) => Math.max(a, b));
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
