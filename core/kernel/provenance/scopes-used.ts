import type { HistoryEvent } from '../../model/history/events.ts';
import type { Project } from '../../model/project/project.ts';
import { reaches } from './reach.ts';
import { type Scope, scopesNamed } from './scopes.ts';

/** The scopes that an entity's events were made under or ended, by the hash that the events give for each. */
export function scopesUsed(
  project: Project,
  scopes: readonly Scope[],
  id: string,
  events: readonly Pick<HistoryEvent, 'actor' | 'commit' | 'authorized_by' | 'scope_ends'>[],
): Map<string, Scope> {
  const covers = ({ entity }: Scope): boolean => reaches(project, id, entity);
  const used = new Map<string, Scope>();
  for (const { actor, commit, authorized_by = [], scope_ends = [] } of events) {
    for (const hash of scope_ends.concat(authorized_by).filter((each) => !used.has(each))) {
      const named = scopesNamed(scopes, hash);
      const isLike = (scope: Scope): boolean =>
        scope.agent === actor || scope.endedBy?.hash.startsWith(commit) === true;
      // After a rebase the hash names nothing.
      const scope = named.find(covers) ?? named[0] ?? scopes.filter(isLike).findLast(covers);
      if (scope) used.set(hash, scope);
    }
  }
  return used;
}
