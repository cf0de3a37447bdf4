import type { Entity } from '../../model/entities/entity.ts';
import { canonicalId } from '../../model/entities/ids.ts';
import { KIND_FOLDERS } from '../../model/entities/kinds.ts';
import { placeOf } from '../../model/entities/paths.ts';
import type { Project } from '../../model/project/project.ts';
import { invalid } from '../../platform/errors/aiwf-error.ts';
import { git } from '../../platform/git/git.ts';
import { uncommittedFiles } from '../../platform/git/status.ts';
import { DAY } from '../../platform/text/age.ts';

export function daysIn(period: string): number {
  const [, count, unit] = /^(\d{1,5})([dw]?)$/.exec(period.trim()) ?? [];
  if (!count) throw invalid(`'${period}' is not a period`, 'Write days or weeks, as in --older-than 30d or 6w');
  return Number(count) * (unit === 'w' ? 7 : 1);
}

/** Tells whether an entity's status changed in the last days. The diffs say so, whether a verb did it or a person. */
export async function changedStatusWithin(project: Project, days: number): Promise<(entity: Entity) => boolean> {
  const repository = project.requireRepository();
  const cutoff = Math.max(1, Math.floor((Date.now() - days * DAY) / 1000));
  const search = [`--max-age=${cutoff}`, '-G^status:', '-M', '--relative', '--ignore-missing', 'HEAD'];
  const [log, uncommitted] = await Promise.all([
    git(project.root, ['log', '-z', '--format=%x01%at', '--name-only', ...search, '--', ...KIND_FOLDERS]),
    uncommittedFiles(repository),
  ]);
  const committed = log.split('\x01').flatMap((commit) => {
    const [authoredAt, ...paths] = commit.split(/\0\n?/);
    return Number(authoredAt) > cutoff ? paths : [];
  });
  // A file may have been renamed since, so it is known by the id in its name.
  const nameOf = (path: string): string => canonicalId(placeOf(path)?.pathId ?? path);
  const recent = new Set(
    [...committed, ...uncommitted.map(({ path }) => path.slice(repository.prefix.length))].map(nameOf),
  );
  return ({ path }) => recent.has(nameOf(path));
}
