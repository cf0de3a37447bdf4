import type { MergedPlan, Outcome } from './merge-plans.ts';

/** A file, and what was done to it or is left to do. */
export interface Remark {
  path: string;
  note: string;
}

export const conflictsIn = (outcomes: readonly Outcome[]): Remark[] =>
  outcomes.flatMap(({ merged, conflicts }) =>
    merged && conflicts.length > 0 ? { path: merged.path, note: `both sides changed ${conflicts.join(', ')}` } : [],
  );

/** The choices that the merge made for these files: new ids, and one name of two. */
export function choicesIn({ renumbered }: MergedPlan, outcomes: readonly Outcome[]): Remark[] {
  return outcomes.flatMap(({ sides, merged, note }) => {
    const ids = renumbered.filter(({ path }) => [sides.ours, sides.theirs].some((side) => side?.stored.path === path));
    const notes = [
      ...ids
        .filter(({ to }) => merged?.path.includes(to.replace(/\/.*/, '')))
        .map(({ from, to }) => `${from} is now ${to}`),
      note ?? [],
    ].flat();
    return merged && notes.length > 0 ? { path: merged.path, note: notes.join('; ') } : [];
  });
}
