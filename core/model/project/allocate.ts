import { join } from 'node:path';
import { hasOtherWorktrees, listWorktrees } from '../../platform/git/worktrees.ts';
import { formatId, kindOfId, numberOfId } from '../entities/ids.ts';
import { KIND, type Kind } from '../entities/kinds.ts';
import { placeOf } from '../entities/paths.ts';
import { SHIPMENT_PATH } from '../records/shipment.ts';
import { filesUnder, SHIPMENTS_FOLDER } from './layout.ts';
import type { Project } from './project.ts';
import { trunkOf } from './trunk.ts';

export type Numbered = Kind | 'shipment';

export interface Allocator {
  /** An id above all that exist here, on the trunk or in a sibling worktree, and above all handed out so far. */
  next(kind: Numbered): string;
  /** Keeps later ids of a kind above this one. */
  reserve(kind: Numbered, id: string): void;
}

function idAt(path: string, kind: Numbered): string | undefined {
  if (kind === 'shipment') return SHIPMENT_PATH.exec(path)?.[1];
  const place = placeOf(path);
  return place?.kind === kind ? place.pathId : undefined;
}

export async function openAllocator(project: Project): Promise<Allocator> {
  const { root, repository } = project;
  const [trunk, worktrees] = await Promise.all([
    trunkOf(project),
    repository && hasOtherWorktrees(repository) ? listWorktrees(root) : [],
  ]);
  const siblings = worktrees
    .filter(({ path }) => path !== repository?.top)
    .map(({ path }) => join(path, repository?.prefix ?? ''));
  const highest = new Map<Numbered, number>();

  function highestOf(kind: Numbered): number {
    const known = highest.get(kind);
    if (known !== undefined) return known;
    const folder = kind === 'shipment' ? SHIPMENTS_FOLDER : KIND[kind].folder;
    const here = kind === 'shipment' ? filesUnder(root, folder) : [];
    const paths = [...here, ...(trunk?.paths ?? []), ...siblings.flatMap((sibling) => filesUnder(sibling, folder))];
    const ids = [
      ...[...project.entities, ...project.stubs].map(({ id }) => id).filter((id) => kindOfId(id) === kind),
      ...paths.filter((path) => path.startsWith(folder)).flatMap((path) => idAt(path, kind) ?? []),
    ];
    return ids.reduce((most, id) => Math.max(most, numberOfId(id)), 0);
  }

  return {
    next(kind) {
      const number = highestOf(kind) + 1;
      highest.set(kind, number);
      return formatId(kind === 'shipment' ? 'S' : KIND[kind].prefix, number);
    },
    reserve(kind, id) {
      highest.set(kind, Math.max(highestOf(kind), numberOfId(id)));
    },
  };
}
