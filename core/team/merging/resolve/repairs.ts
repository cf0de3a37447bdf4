import { join } from 'node:path';
import type { Move, Write } from '../../../kernel/changes/change.ts';
import { bytesAt } from '../../../kernel/writes/ledger.ts';
import { groupBy } from '../../../platform/collections/group-by.ts';
import { linesOf } from '../../../platform/documents/sections.ts';
import type { Repository } from '../../../platform/git/repository.ts';
import { mergeDocument } from '../document/document.ts';
import { countConflicts, MARKER } from '../document/text.ts';
import { homeAt, keyOf, whereaboutsOf } from '../plan/identity.ts';
import type { MergedPlan, Outcome } from '../plan/merge-plans.ts';
import { type IndexEntry, isAsStored, isInPlan, type Version } from '../plan/tree.ts';
import { mapSides } from '../sides.ts';

// Git has made its merge, and the user may have worked on it since. This compares that with our own merge of the plan,
// and touches only what git got wrong or left open: never a choice that the user made, nor a line that they typed.

interface PresentFile {
  path: string;
  text: string;
  isUnmerged: boolean;
}

/** What is to be done about the files of one entity or record. */
export interface Repair {
  key: string;
  /** The paths that it has now. */
  present: string[];
  /** What takes their place. Without it, the file keeps its content and only moves. */
  outcomes?: Outcome[];
  moves: Move[];
  writes: Write[];
}

const versionsOf = ({ sides, merged }: Outcome): Version[] =>
  [...Object.values(sides), merged].filter((each) => !!each);

const keysOf = (outcome: Outcome): string[] =>
  versionsOf(outcome).flatMap(({ path, stored }) => [keyOf(path), keyOf(stored.path)]);

const wasRenumbered = ({ sides }: Outcome): boolean => Object.values(sides).some((each) => each && !isAsStored(each));

const withLineFeeds = (text: string): string => text.replaceAll('\r\n', '\n');

async function hasTypedLines(key: string, files: PresentFile[], related: Outcome[], cwd: string): Promise<boolean> {
  const original = (side: keyof Outcome['sides']) =>
    related.map(({ sides }) => sides[side]?.stored).find((stored) => stored && keyOf(stored.path) === key);
  const texts = mapSides({ base: '', ours: '', theirs: '' }, (_, side) => original(side)?.text ?? '');
  const byDriver = await mergeDocument(files[0]?.path ?? '', texts, { cwd });
  const versions = related.flatMap(versionsOf);
  if (versions.some(({ text }) => text === undefined)) return false;
  const known = new Set(
    [byDriver, ...versions, ...versions.map(({ stored }) => stored)].flatMap(({ text = '' }) => linesOf(text)),
  );
  return files.some(({ text }) => linesOf(text).some((line) => !known.has(line) && !MARKER.test(line)));
}

function replacing(key: string, files: PresentFile[], outcomes: Outcome[]): Repair {
  const wanted = outcomes.flatMap(({ merged }) => merged ?? []);
  const stale = files.map(({ path }) => path).filter((path) => !wanted.some((version) => version.path === path));
  const moves: Move[] = [];
  const writes: Write[] = [];
  for (const { path, text, stored } of wanted) {
    const there = files.find((file) => file.path === path);
    if (text === undefined && !there) moves.push({ from: stale.pop() ?? stored.path, to: path });
    if (text !== undefined && (!there || withLineFeeds(there.text) !== withLineFeeds(text)))
      writes.push({ path, text });
  }
  writes.push(...stale.map((path) => ({ path, text: null })));
  return { key, present: files.map(({ path }) => path), outcomes, moves, writes };
}

export async function findRepairs(
  { root, top }: Repository,
  plan: MergedPlan,
  index: readonly IndexEntry[],
): Promise<Repair[]> {
  const unchanged = new Set(plan.unchanged.map(({ path }) => path));
  const related = groupBy(plan.outcomes, keysOf);
  const unmerged = new Set(index.filter(({ stage }) => stage > 0).map(({ path }) => path));
  const paths = [...new Set(index.map(({ path }) => path))].filter(isInPlan);
  const present = groupBy(
    paths
      .filter((path) => related.has(keyOf(path)) && !unchanged.has(path))
      .map((path) => ({ path, text: bytesAt(join(root, path))?.toString() ?? '', isUnmerged: unmerged.has(path) })),
    ({ path }) => [keyOf(path)],
  );
  const filesOf = (key: string): PresentFile[] => present.get(key) ?? [];
  const outcomesOf = (key: string): Outcome[] =>
    (related.get(key) ?? []).filter(({ merged }) => merged && keyOf(merged.path) === key);

  // A merge that dropped one side's work on purpose has nothing to renumber.
  const isPresent = (outcome: Outcome): boolean =>
    versionsOf(outcome)
      .flatMap(({ path, stored }) => [path, stored.path])
      .some((path) => filesOf(keyOf(path)).some((file) => whereaboutsOf(file.path).name === whereaboutsOf(path).name));
  const renumbered = plan.outcomes.filter(wasRenumbered);
  const isAllThere = renumbered.every(
    (each) => !each.merged || isPresent(each) || keysOf(each).every((key) => filesOf(key).length > 0),
  );
  const renumberedKeys = new Set(isAllThere ? renumbered.flatMap(keysOf) : []);

  const homes = new Set(paths.filter((path) => whereaboutsOf(path).file).map(homeAt));
  const isOrphan = ({ path }: PresentFile): boolean => homeAt(path) !== path && !homes.has(homeAt(path));
  const isOpen = (key: string): boolean =>
    filesOf(key).length > Math.max(1, outcomesOf(key).length) ||
    filesOf(key).some((file) => file.isUnmerged || countConflicts(file.text) > 0);
  const isTroubled = (key: string): boolean => renumberedKeys.has(key) || isOpen(key) || filesOf(key).some(isOrphan);
  const homesOf = (key: string): string[] => outcomesOf(key).map(({ merged }) => homeAt(merged?.path ?? ''));
  const troubledHomes = new Set([...related.keys()].filter(isTroubled).flatMap(homesOf));

  async function repairOf(key: string): Promise<Repair | undefined> {
    const [files, outcomes] = [filesOf(key), outcomesOf(key)];
    if (!isTroubled(key) && !homesOf(key).some((home) => troubledHomes.has(home))) return undefined;
    const [file, another] = files;
    const [{ merged, conflicts } = { conflicts: [] }] = outcomes;
    const isSettling =
      conflicts.length > 0 &&
      !another &&
      countConflicts(file?.text ?? '') < Math.max(1, countConflicts(merged?.text ?? ''));
    const mayRewrite = (renumberedKeys.has(key) || isOpen(key)) && !isSettling;
    if (mayRewrite && !(await hasTypedLines(key, files, related.get(key) ?? [], top)))
      return replacing(key, files, outcomes);
    if (!file || another || !merged || merged.path === file.path) return undefined;
    return { key, present: [file.path], moves: [{ from: file.path, to: merged.path }], writes: [] };
  }

  const repairs: Repair[] = [];
  for (const key of related.keys()) {
    const repair = await repairOf(key);
    const changes =
      repair && (repair.moves.length + repair.writes.length > 0 || repair.present.some((path) => unmerged.has(path)));
    if (changes) repairs.push(repair);
  }
  return repairs;
}
