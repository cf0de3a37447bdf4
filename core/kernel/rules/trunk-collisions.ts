import type { Entity, Stub } from '../../model/entities/entity.ts';
import { KIND_FOLDERS } from '../../model/entities/kinds.ts';
import { activeForm, entityIdAt, placeOf } from '../../model/entities/paths.ts';
import type { Finding } from '../../model/findings/finding.ts';
import { isShallow } from '../../model/history/view.ts';
import type { Project } from '../../model/project/project.ts';
import type { Trunk } from '../../model/project/trunk.ts';
import { groupBy } from '../../platform/collections/group-by.ts';
import { askGit, nulSeparated } from '../../platform/git/git.ts';
import { findingOnHolder } from './identity-rules.ts';
import { unjudged } from './unjudged.ts';

interface Suspect {
  holder: Entity | Stub;
  trunkPath: string;
  isHeldOnce: boolean;
}

/** A path less what changes when its entity is archived, or its epic renamed. */
const nameOf = (path: string): string => activeForm(path).replace(/\/(E-\d+)[^/]*\/(?=M-)/, '/$1/');

/** The suspects that are two entities, or nothing if this clone cannot tell. No file's content is needed. */
async function withoutRenamed(project: Project, trunk: Trunk, suspects: Suspect[]): Promise<Suspect[] | undefined> {
  const { root } = project;
  const base = await askGit(root, ['merge-base', 'HEAD', trunk.commit]);
  if (!base) return isShallow(project.requireRepository()) ? undefined : suspects;
  const changed = ['log', '-z', '--format=', '--name-only', '--no-renames', '--relative', '--full-history'];
  const listings = await Promise.all(
    [
      ['ls-tree', '-r', '-z', '--name-only', base],
      ...['HEAD', trunk.commit].map((tip) => [...changed, `${base}..${tip}`]),
    ].map((command) => askGit(root, [...command, '--', ...KIND_FOLDERS])),
  );
  if (listings.includes(undefined)) return undefined;
  const [atBase, ours, theirs] = listings.map((listing) =>
    groupBy(nulSeparated(listing), (path) => [entityIdAt(path)]),
  );
  return suspects.filter(({ holder, trunkPath, isHeldOnce }) => {
    const id = entityIdAt(trunkPath);
    // A squash brings an entity to the trunk without moving the merge base, so a name that both sides have had counts.
    const ourNames = new Set([holder.path, ...(ours?.get(id) ?? [])].map(nameOf));
    const sharesName = [trunkPath, ...(theirs?.get(id) ?? [])].some((path) => ourNames.has(nameOf(path)));
    return !(isHeldOnce && (atBase?.has(id) || sharesName));
  });
}

export async function trunkCollisions(project: Project, trunk: Trunk): Promise<Finding[]> {
  const cannotTell = (why: string): Finding[] => [unjudged(`ids against ${trunk.ref}`, why, 'git fetch --unshallow')];
  if (!trunk.paths) return [unjudged(`ids against ${trunk.ref}`, 'its files could not be fetched', 'git fetch')];
  const holders = groupBy([...project.entities, ...project.stubs], ({ writtenId }) => [writtenId]);
  const onTrunk = groupBy(trunk.paths, (path) => [placeOf(path)?.pathId ?? '']);
  const suspects = [...onTrunk].flatMap(([id, paths]) => {
    const [holder, rival] = (id && holders.get(id)) || [];
    if (!holder) return [];
    return paths
      .filter((path) => path !== holder.path && activeForm(path) !== activeForm(holder.path))
      .map((trunkPath) => ({ holder, trunkPath, isHeldOnce: !rival && paths.length === 1 }));
  });
  const collisions = suspects.length > 0 ? await withoutRenamed(project, trunk, suspects) : [];
  if (!collisions) {
    const ids = [...new Set(suspects.map(({ holder }) => holder.id))].slice(0, 5).join(', ');
    return cannotTell(`it has ${ids} under another name, and this clone lacks the commit where the two parted`);
  }
  return collisions.map(({ holder, trunkPath }) =>
    findingOnHolder(holder, `${holder.writtenId} is also the id of ${trunkPath} on ${trunk.ref}`, {
      subcode: 'trunk-collision',
      value: trunkPath,
    }),
  );
}
