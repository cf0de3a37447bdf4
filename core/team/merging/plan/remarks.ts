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

/** What the merge chose for a file, if anything: a new id, or one name of two. */
export function choiceIn({ renumbered }: MergedPlan, { sides, note }: Outcome): string | undefined {
  const own = renumbered.filter(({ side, path }) => sides[side]?.stored.path === path);
  return [...own.map(({ from, to }) => `${from} is now ${to}`), ...(note ? [note] : [])].join('; ') || undefined;
}

export const choicesIn = (plan: MergedPlan): Remark[] =>
  plan.outcomes.flatMap((outcome) => {
    const note = choiceIn(plan, outcome);
    return outcome.merged && note ? { path: outcome.merged.path, note } : [];
  });
