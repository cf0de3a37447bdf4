import type { Identity } from '../../model/history/actor.ts';
import type { Project } from '../../model/project/project.ts';
import type { Change } from './change.ts';
import type { Travel } from './travel.ts';

/** A change that is sound, and that its actor may make. */
export interface Proposal {
  /** As it is before the change. */
  project: Project;
  change: Change<unknown> & { travel?: Travel };
  identity: Identity;
}

/** How a layer above the kernel takes part in one change. Throwing before the commit refuses it. */
export interface Overseer {
  /** For slow work. `propose` plans the change as a dry run would, and gives nothing if there is nothing to do. */
  beforeLock?(propose: () => Promise<Proposal | undefined>): Promise<void>;
  /** Under the lock, and in a dry run too. It may add to the change's warnings and trailers, or find it outdated. */
  beforeCommit?(proposal: Proposal): Promise<'plan again' | undefined>;
  /** Still under the lock. */
  afterCommit?(proposal: Proposal): Promise<void>;
}
