import type { Entity } from '../../model/entities/entity.ts';
import type { Project } from '../../model/project/project.ts';
import { type Claims, readClaims } from '../claims/live.ts';
import { type Place, readPlaces } from './places.ts';
import { type Found, newerIn, type Sighting, sightingOf } from './sightings.ts';

/** What is newer in other worktrees and on other branches, and who holds what. This checkout's files stay the truth. */
export interface Elsewhere {
  places: Place[];
  claims: Claims;
  /** These two are by id. */
  found: Map<string, Found>;
  sightings: Map<string, Sighting>;
}

/** Name the entities that the question is `of`, where they are few: see `readPlaces`. */
export async function readElsewhere(
  project: Project,
  of?: readonly Entity[],
  clean?: ReadonlySet<string>,
): Promise<Elsewhere> {
  const [places, claims] = await Promise.all([readPlaces(project, of, clean), readClaims(project)]);
  const found = newerIn(project, places);
  const sightings = new Map(
    [...found.keys()].sort().flatMap((id) => {
      const each = found.get(id);
      return each ? [[id, sightingOf(project, each, claims.held.get(id)?.actor)] as const] : [];
    }),
  );
  return { places, claims, found, sightings };
}
