import { join } from 'node:path';
import type { Move, Write } from '../../../kernel/changes/change.ts';
import { bytesAt } from '../../../kernel/writes/ledger.ts';
import { groupBy } from '../../../platform/collections/group-by.ts';
import { countConflicts } from '../document/text.ts';
import { homeAt, keyOf, whereaboutsOf } from '../plan/identity.ts';
import { type MergedPlan, type Outcome, versionsOf } from '../plan/merge-plans.ts';
import { choiceIn, conflictsIn, type Remark } from '../plan/remarks.ts';
import type { Renumbering } from '../plan/renumber.ts';
import { type IndexEntry, isAsStored, isInPlan } from '../plan/tree.ts';
import { typedLineDetector } from './typed-lines.ts';

// Git has made its merge, and the user may have worked on it since. This compares that with our own merge of the plan,
// and touches only what git got wrong or left open: never a choice that the user made, nor a line that they typed.

interface File {
  path: string;
  text: string;
  isUnmerged: boolean;
}

/** One entity or record: the files that it has now, and those that it should have. */
interface Subject {
  key: string;
  files: File[];
  wanted: Outcome[];
  /** Also those that had its id before they were renumbered. */
  related: Outcome[];
}

export interface Repair {
  key: string;
  /** The paths that it has now. */
  present: string[];
  /** What takes their place. Without it, the file keeps its content and only moves. */
  outcomes?: Outcome[];
  moves: Move[];
  writes: Write[];
  remark: Remark;
}

const pathsOf = (outcome: Outcome): string[] => versionsOf(outcome).flatMap(({ path, stored }) => [path, stored.path]);

const wasRenumbered = ({ sides }: Outcome): boolean => Object.values(sides).some((each) => each && !isAsStored(each));

const withLineFeeds = (text: string): string => text.replaceAll('\r\n', '\n');

function subjectsOf(root: string, plan: MergedPlan, index: readonly IndexEntry[]): Subject[] {
  const unchanged = new Set(plan.unchanged.map(({ path }) => path));
  const candidates = index.filter(({ path }) => isInPlan(path) && !unchanged.has(path));
  const entries = groupBy(candidates, ({ path }) => [keyOf(path)]);
  return [...groupBy(plan.outcomes, (outcome) => pathsOf(outcome).map(keyOf))].map(([key, related]) => {
    const stages = new Map(entries.get(key)?.map(({ path, stage }) => [path, stage]));
    const files = [...stages].map(([path, stage]) => ({
      path,
      text: bytesAt(join(root, path))?.toString() ?? '',
      isUnmerged: stage > 0,
    }));
    return { key, files, related, wanted: related.filter(({ merged }) => merged && keyOf(merged.path) === key) };
  });
}

const isOpen = ({ files, wanted }: Subject): boolean =>
  files.length > Math.max(1, wanted.length) || files.some((file) => file.isUnmerged || countConflicts(file.text) > 0);

/** A true conflict that has fewer markers left than it began with. */
function isBeingSettled({ files: [file, another], wanted: [outcome] }: Subject): boolean {
  const marked = Math.max(1, countConflicts(outcome?.merged?.text ?? ''));
  return Boolean(outcome?.conflicts.length) && !another && countConflicts(file?.text ?? '') < marked;
}

function remarkOn(plan: MergedPlan, { key, files, wanted: [outcome] }: Subject): Remark {
  const path = outcome?.merged?.path;
  const [first] = files;
  if (!path) return { path: first?.path ?? key, note: 'removed' };
  const isInPlace = files.some((file) => file.path === path);
  const done = isInPlace ? 'merged' : first ? `moved from ${first.path}` : 'follows a new id';
  return { path, note: choiceIn(plan, outcome) ?? done };
}

function replacing({ files, wanted }: Subject): Pick<Repair, 'outcomes' | 'moves' | 'writes'> {
  const versions = wanted.flatMap(({ merged }) => merged ?? []);
  const stale = files.map(({ path }) => path).filter((path) => !versions.some((version) => version.path === path));
  const moves: Move[] = [];
  const writes: Write[] = [];
  for (const { path, text, stored } of versions) {
    const there = files.find((file) => file.path === path);
    if (text === undefined && !there) moves.push({ from: stale.pop() ?? stored.path, to: path });
    if (text !== undefined && (!there || withLineFeeds(there.text) !== withLineFeeds(text)))
      writes.push({ path, text });
  }
  return { outcomes: wanted, moves, writes: [...writes, ...stale.map((path) => ({ path, text: null }))] };
}

function moving({ files: [file, another], wanted: [outcome] }: Subject): Pick<Repair, 'moves' | 'writes'> {
  const to = outcome?.merged?.path;
  return { moves: file && !another && to && to !== file.path ? [{ from: file.path, to }] : [], writes: [] };
}

export async function findRepairs(
  root: string,

  plan: MergedPlan,
  index: readonly IndexEntry[],
): Promise<Repair[]> {
  const subjects = subjectsOf(root, plan, index);
  const renumbered = subjects.filter(({ related }) => related.some(wasRenumbered));
  const hasTypedLines = typedLineDetector(root, plan);
  const typed = new Set<Subject>();
  for (const subject of subjects.filter((each) => (isOpen(each) || renumbered.includes(each)) && !isBeingSettled(each)))
    for (const file of subject.files) if (await hasTypedLines(file, subject.related)) typed.add(subject);

  // Ids change everywhere or nowhere. A merge that dropped one side's work on purpose has nothing to renumber.
  const names = new Set(renumbered.flatMap(({ files }) => files.map(({ path }) => whereaboutsOf(path).name)));
  const hasFiles = (path: string): boolean =>
    renumbered.some(({ key, files }) => key === keyOf(path) && files.length > 0);
  const isThere = (outcome: Outcome): boolean =>
    !outcome.merged ||
    hasFiles(outcome.merged.path) ||
    pathsOf(outcome).some((path) => names.has(whereaboutsOf(path).name));
  const mayRenumber = plan.outcomes.filter(wasRenumbered).every(isThere) && !renumbered.some((each) => typed.has(each));
  const considered = subjects.filter((each) => mayRenumber || !renumbered.includes(each));
  const isWrong = (subject: Subject): boolean => isOpen(subject) || renumbered.includes(subject);

  // The files of one folder move together.
  const owned = new Set(index.flatMap(({ path }) => (whereaboutsOf(path).file ? homeAt(path) : [])));
  const isOrphan = ({ path }: File): boolean => homeAt(path) !== path && !owned.has(homeAt(path));
  const homesOf = ({ key, wanted }: Subject): string[] => [
    key,
    ...wanted.map(({ merged }) => homeAt(merged?.path ?? key)),
  ];
  const troubled = new Set(considered.filter((each) => isWrong(each) || each.files.some(isOrphan)).flatMap(homesOf));

  return considered.flatMap((subject) => {
    if (!homesOf(subject).some((home) => troubled.has(home))) return [];
    const isReplaced = isWrong(subject) && !typed.has(subject) && !isBeingSettled(subject);
    const change = isReplaced ? replacing(subject) : moving(subject);
    const { key, files } = subject;
    const isNeeded =
      change.moves.length + change.writes.length > 0 || (isReplaced && files.some((file) => file.isUnmerged));
    return isNeeded ? { key, present: files.map(({ path }) => path), ...change, remark: remarkOn(plan, subject) } : [];
  });
}

export interface Tally {
  mended: Remark[];
  /** What is left for a person. */
  conflicts: Remark[];
}

export const tallyOf = (repairs: readonly Repair[]): Tally => ({
  mended: repairs.filter(({ outcomes = [] }) => conflictsIn(outcomes).length === 0).map(({ remark }) => remark),
  conflicts: repairs.flatMap(({ outcomes = [] }) => conflictsIn(outcomes)),
});

export function filesOf(repairs: readonly Repair[]): Pick<Repair, 'moves' | 'writes'> {
  const moves = repairs.flatMap((repair) => repair.moves);
  const writes = repairs.flatMap((repair) => repair.writes);
  return { moves, writes: writes.filter(({ path }) => !moves.some(({ from }) => from === path)) };
}

/** The new ids that these repairs are the first to give. */
export const renumberedBy = (repairs: readonly Repair[], { renumbered }: MergedPlan): Renumbering[] =>
  renumbered.filter(({ to }) => repairs.some(({ key, present }) => key === to && present.length === 0));
