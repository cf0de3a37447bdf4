import type { Entity } from '../../model/entities/entity.ts';
import { byId, canonicalId, entityPart } from '../../model/entities/ids.ts';
import type { Project } from '../../model/project/project.ts';
import { unlessEmpty } from '../../platform/collections/unless-empty.ts';
import type { Worktree } from '../../platform/git/worktrees.ts';
import { idInBranchName } from './driver.ts';
import { type Expansion, itemOf } from './row.ts';

const gapsNaming = (project: Project, ids: readonly string[]): Entity[] =>
  [...new Set(ids.flatMap((id) => project.naming(id)))].filter(({ kind }) => kind === 'gap').sort(byId);

function expandEpic(project: Project, epic: Entity, worktrees: readonly Worktree[]): Expansion {
  const milestones = project.milestonesOf(epic);
  const family = new Set([epic, ...milestones].map(({ id }) => id));
  const isFamily = (id = ''): boolean => family.has(canonicalId(entityPart(id)));
  const gaps = gapsNaming(project, [...family]);
  const closed = gaps.filter(({ addressed_by }) => addressed_by?.some(isFamily));
  const surfaced = gaps.filter((gap) => isFamily(gap.discovered_in) && !closed.includes(gap));
  const drivenBy = ({ id }: Entity): string | undefined =>
    worktrees.find(({ branch }) => idInBranchName(branch) === id)?.path;
  return {
    epic_milestones: unlessEmpty(
      milestones.map((milestone) => ({ ...itemOf(milestone), driven_by_path: drivenBy(milestone) })),
    ),
    epic_closes_gaps: unlessEmpty(closed.map(itemOf)),
    epic_surfaced_gaps: unlessEmpty(surfaced.map(itemOf)),
  };
}

function expandMilestone(project: Project, milestone: Entity, home: Project): Expansion {
  const parent = project.find(milestone.parent ?? '');
  const surfaced = gapsNaming(project, [milestone.id]).filter(
    ({ discovered_in = '' }) => canonicalId(discovered_in) === milestone.id,
  );
  return {
    parent_epic_id: parent?.writtenId,
    parent_epic_title: parent?.title,
    parent_epic_status: parent?.status,
    depends_on: milestone.depends_on?.map((id) => {
      const dependency = project.find(id) ?? home.find(id);
      return dependency ? itemOf(dependency) : { id, title: '(unknown)', status: '?' };
    }),
    acs: milestone.acs,
    surfaced_gaps: unlessEmpty(surfaced.map(itemOf)),
  };
}

/** `project` holds the worktree's own files, and `home` those of the worktree that aiwf runs in. */
export function expand(project: Project, driver: Entity, home: Project, worktrees: readonly Worktree[]): Expansion {
  if (driver.kind === 'epic') return expandEpic(project, driver, worktrees);
  return driver.kind === 'milestone' ? expandMilestone(project, driver, home) : {};
}
