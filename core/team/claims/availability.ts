import type { Entity } from '../../model/entities/entity.ts';
import { initialStatus, isTerminal } from '../../model/entities/statuses.ts';
import type { Project } from '../../model/project/project.ts';
import { storedValue } from '../../model/schema/values.ts';
import type { Elsewhere } from '../elsewhere/elsewhere.ts';
import { whereIs } from '../elsewhere/sightings.ts';
import { describeHolder, isMadeHere } from './holder.ts';

// Each of these completes the words "M-0001 is", or gives nothing.

/** Why an item is no work for this worktree, though its own files say that it is. */
export function takenElsewhere(
  project: Project,
  { claims, sightings }: Elsewhere,
  { id, kind }: Entity,
): string | undefined {
  const [claim, sighting] = [claims.held.get(id), sightings.get(id)];
  if (sighting && isTerminal(sighting)) return `${sighting.status} ${whereIs(sighting)}`;
  if (claim) {
    const repository = project.requireRepository();
    return isMadeHere(repository, claim) ? undefined : `held by ${describeHolder(repository, claim)}`;
  }
  const isStarted = sighting && sighting.status !== initialStatus(kind) && !claims.released.has(id);
  return isStarted ? `${sighting.status} ${whereIs(sighting)}` : undefined;
}

/** People write an assignee with or without the role. One who has released the item no longer counts. */
export function assignedToAnother(
  project: Project,
  { claims, places }: Elsewhere,
  entity: Entity,
  actor: string,
): string | undefined {
  const { id } = entity;
  const excused = [actor, claims.released.get(id)?.actor ?? actor].flatMap((name) => [name, name.split('/')[1]]);
  const isAnother = (assignee: unknown): boolean => typeof assignee === 'string' && !excused.includes(assignee);
  const here = storedValue(project, entity, 'assignee');
  if (isAnother(here)) return `assigned to ${here}`;
  for (const place of places) {
    for (const { file } of place.edits) {
      if (file.type === 'fields' && file.fields.id === id && isAnother(file.fields.values.assignee))
        return `assigned to ${file.fields.values.assignee} ${whereIs(place)}`;
    }
  }
  return undefined;
}
