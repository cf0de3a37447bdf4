import type { Entity } from '../../model/entities/entity.ts';
import { initialStatus, isTerminal } from '../../model/entities/statuses.ts';
import { blockersOf, isBlocked } from '../../model/graph/blockers.ts';
import { git } from '../../platform/git/git.ts';
import { cloneOf, folderOf, isMadeHere } from '../../team/claims/holder.ts';
import type { Snapshot } from './snapshot.ts';

// How a piece of work stands, taking in what other worktrees and branches know of it.

export const STAGES = ['Waiting', 'Ready', 'In progress', 'To land', 'Done'] as const;
export type Stage = (typeof STAGES)[number];

const LONGEST_DIFF = 500_000;

const isTrunk = ({ trunk }: Snapshot, branch: string): boolean => branch === trunk || branch === `origin/${trunk}`;

export function stageOf(snapshot: Snapshot, entity: Entity): Stage {
  const { claims, sightings } = snapshot.elsewhere;
  const [claim, sighting] = [claims.held.get(entity.id), sightings.get(entity.id)];
  // A claim ends when its item is finished on the trunk.
  if (isTerminal(entity)) return claim ? 'To land' : 'Done';
  if (sighting && isTerminal(sighting)) return isTrunk(snapshot, sighting.branch) ? 'Done' : 'To land';
  const isStarted = (sighting ?? entity).status !== initialStatus(entity.kind) && !claims.released.has(entity.id);
  if (claim || isStarted) return 'In progress';
  return isBlocked(blockersOf(snapshot.project, entity)) ? 'Waiting' : 'Ready';
}

/** Where some work is done. */
export interface Workplace {
  branch: string;
  /** If this clone has one for it. */
  worktree?: string;
}

export function workplaceOf(snapshot: Snapshot, { id }: Entity): Workplace | undefined {
  const { project, elsewhere } = snapshot;
  const claim = elsewhere.claims.held.get(id);
  const { repository } = project;
  const place =
    claim && repository && claim.clone === cloneOf(repository)
      ? { branch: claim.branch, worktree: folderOf(repository, claim) }
      : elsewhere.sightings.get(id);
  return place && !isTrunk(snapshot, place.branch) ? { branch: place.branch, worktree: place.worktree } : undefined;
}

/** Who holds it, unless that is in this very worktree. */
export function holderElsewhere({ project, elsewhere }: Snapshot, { id }: Entity): string | undefined {
  const claim = elsewhere.claims.held.get(id);
  return claim && !isMadeHere(project.requireRepository(), claim) ? claim.actor : undefined;
}

/** What the work would bring to the trunk. In a worktree, its uncommitted edits count too. */
export async function diffAgainstTrunk({ project, trunk }: Snapshot, { branch, worktree }: Workplace): Promise<string> {
  const plain = [
    '-c',
    'core.quotePath=false',
    'diff',
    '-M',
    '--no-color',
    '--no-ext-diff',
    '--no-textconv',
    '--src-prefix=a/',
    '--dst-prefix=b/',
  ];
  const ends = ['--merge-base', '--end-of-options', `refs/heads/${trunk}`, ...(worktree ? [] : [branch])];
  const patch = await git(worktree ?? project.root, [...plain, ...ends, '--']);
  return patch.length > LONGEST_DIFF ? `${patch.slice(0, LONGEST_DIFF)}\n\\ The rest is left out` : patch;
}
