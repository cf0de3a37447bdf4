export const SIDES = ['base', 'ours', 'theirs'] as const;
export type Side = (typeof SIDES)[number];

/** The three versions that a merge starts from. As in git, `theirs` is what comes in: in a rebase, your own commit. */
export type Sides<T> = Record<Side, T>;

/** Unrelated histories have no base. */
export type Commits = Sides<string | undefined> & { ours: string };

export const mapSides = <T, U>({ base, ours, theirs }: Sides<T>, map: (each: T, side: Side) => U): Sides<U> => ({
  base: map(base, 'base'),
  ours: map(ours, 'ours'),
  theirs: map(theirs, 'theirs'),
});

export async function awaitSides<T>({ base, ours, theirs }: Sides<Promise<T>>): Promise<Sides<T>> {
  const all = await Promise.all([base, ours, theirs]);
  return { base: all[0], ours: all[1], theirs: all[2] };
}

/** The side that has the result, unless both changed the thing, and in different ways. */
export function changedSide<T>(
  { base, ours, theirs }: Sides<T>,
  same: (a: T, b: T) => boolean = Object.is,
): 'ours' | 'theirs' | undefined {
  if (same(ours, theirs) || same(theirs, base)) return 'ours';
  return same(ours, base) ? 'theirs' : undefined;
}
