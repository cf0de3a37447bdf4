import { kindOfId } from '../../../model/entities/ids.ts';
import { type Allocator, openAllocator } from '../../../model/project/allocate.ts';
import type { Project } from '../../../model/project/project.ts';
import { trunksOf } from '../../../model/project/trunk.ts';
import { askGit } from '../../../platform/git/git.ts';

import type { Commits } from '../sides.ts';

import { idAt, slugAt } from './identity.ts';
import type { Newcomer, Referee } from './renumber.ts';

const hasHad = async (root: string, commit: string | undefined, path: string): Promise<boolean> =>
  Boolean(commit && (await askGit(root, ['rev-list', '--max-count=1', '--full-history', commit, '--', path])));

/** Of files with one id, the only one that the trunk never had. The shared trunk is asked before the local one. */
export async function offTrunk(project: Project, paths: readonly string[]): Promise<string | undefined> {
  const { shared, local } = await trunksOf(project);
  for (const trunk of [shared?.commit, local?.commit]) {
    const known = await Promise.all(paths.map((path) => hasHad(project.root, trunk, path)));
    const [only, another] = paths.filter((_, index) => !known[index]);
    if (only && !another) return only;
  }
  return undefined;
}

/** `taken` has the paths on both sides, since the project may be a checkout of neither. */
export function refereeFor(project: Project, commits: Commits, taken: readonly string[]): Referee {
  const { root } = project;
  let allocator: Allocator | undefined;

  async function givenBefore({ from: id, side, path, title }: Newcomer): Promise<string | undefined> {
    const heirs = kindOfId(id)
      ? project.heirsOf(id)
      : project.shipments.filter((shipment) => !taken.includes(shipment.path));
    for (const heir of heirs) {
      const asItWas = heir.path.replace(heir.id, id);
      const isIt =
        slugAt(heir.path) === slugAt(path) ? heir.title === title : await hasHad(root, commits[side], asItWas);
      if (isIt) return heir.id;
    }
    return undefined;
  }

  return {
    areOne: async ({ ours, theirs }) =>
      (await hasHad(root, commits.ours, theirs)) || hasHad(root, commits.theirs, ours),
    newcomer: async ({ ours, theirs }) => ((await offTrunk(project, [ours, theirs])) === ours ? 'ours' : 'theirs'),
    async nextId(newcomer) {
      // So that resolving twice gives one id.
      const earlier = await givenBefore(newcomer);
      if (earlier) return earlier;
      if (!allocator) {
        allocator = await openAllocator(project);
        for (const held of taken.flatMap((each) => idAt(each) ?? []))
          allocator.reserve(kindOfId(held) ?? 'shipment', held);
      }
      return allocator.next(kindOfId(newcomer.from) ?? 'shipment');
    },
  };
}
