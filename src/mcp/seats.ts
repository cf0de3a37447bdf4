import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { entityPart, understandId } from '../../core/model/entities/ids.ts';
import { requireRepository } from '../../core/platform/git/repository.ts';
import type { Claimed } from '../../core/team/claims/claim.ts';

/** The inputs that name what a verb acts on. */
const SUBJECTS = ['id', 'ids', 'milestone', 'from', 'discoveredIn'];

/**
 * A client cannot move its server to the worktree that a claim made. So the server remembers it, and a later call about
 * that item acts there.
 */
export function createSeats(home: string) {
  const roots = new Map<string, string>();
  return {
    rootFor(input: Readonly<Record<string, unknown>>): string {
      const ids = SUBJECTS.flatMap((name) => String(input[name] ?? '').split(','));
      const seats = ids.flatMap((id) => roots.get(entityPart(understandId(id))) ?? []);
      return seats.find((root) => existsSync(root)) ?? home;
    },
    async follow(verb: string, result: unknown): Promise<void> {
      const { id, path } = (result ?? {}) as Partial<Claimed>;
      if (verb === 'release' && id) roots.delete(id);
      if (verb === 'claim' && id && path) roots.set(id, join(path, (await requireRepository(home)).prefix));
    },
  };
}
