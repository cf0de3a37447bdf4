import { activeForm, isArchivedPath, placeOf } from '../../../model/entities/paths.ts';
import { isTerminal } from '../../../model/entities/statuses.ts';
import { parseFile } from '../../../model/project/parse-file.ts';
import type { Project } from '../../../model/project/project.ts';
import { FIELDS_PATH } from '../../../model/records/fields.ts';
import { groupBy } from '../../../platform/collections/group-by.ts';
import type { TreeEntry } from '../../../platform/git/trees.ts';
import { mergeDocument } from '../document/document.ts';
import { type Marking, mergeLines } from '../document/text.ts';
import { awaitSides, type Commits, changedSide, mapSides, SIDES, type Sides } from '../sides.ts';
import { homeAt, keyOf, pathOf, type Whereabouts, whereaboutsOf } from './identity.ts';
import { refereeFor } from './referee.ts';
import { followCriteria, followHeirs, type Renumbering, settleClashes } from './renumber.ts';
import { haveSameContent, listPlan, readVersions, type Version } from './tree.ts';

/** What becomes of one file that either side changed. */
export interface Outcome {
  sides: Sides<Version | undefined>;
  /** Absent if it is deleted. */
  merged?: Version;
  conflicts: string[];
  /** A choice that had to be made. */
  note?: string;
}

export interface MergedPlan {
  commits: Commits;
  unchanged: TreeEntry[];
  outcomes: Outcome[];
  renumbered: Renumbering[];
}

export const versionsOf = ({ sides, merged }: Outcome): Version[] =>
  [...Object.values(sides), merged].filter((version) => version !== undefined);

/** The versions of each file. Where one side has an id twice, only their paths tell the files apart. */
function lineUp(plans: Sides<Version[]>): Outcome['sides'][] {
  const keyed = mapSides(plans, (versions) => groupBy(versions, ({ path }) => [keyOf(path)]));
  const isShared = (key: string): boolean => SIDES.some((side) => (keyed[side].get(key)?.length ?? 0) > 1);
  const named = mapSides(
    plans,
    (versions) => new Map(versions.map((each) => [isShared(keyOf(each.path)) ? each.path : keyOf(each.path), each])),
  );
  const names = new Set(SIDES.flatMap((side) => [...named[side].keys()]));
  return [...names].map((name) => mapSides(named, (versions) => versions.get(name)));
}

async function mergeContent(sides: Outcome['sides'], marking: Marking): Promise<Outcome> {
  const mode = sides[changedSide(mapSides(sides, (version) => version?.mode)) ?? 'ours']?.mode;
  const side = changedSide(sides, haveSameContent);
  const version = side ? sides[side] : (sides.ours ?? sides.theirs);
  const merged = version && { ...version, mode: mode ?? version.mode };
  if (side || !merged) return { sides, merged, conflicts: [] };
  if (SIDES.some((each) => sides[each] && sides[each].text === undefined))
    return { sides, merged, conflicts: ['a file that is not UTF-8 text'] };

  const texts = mapSides(sides, (each) => each?.text ?? '');
  // A file of fields goes with its last key, so there its absence is no more than an empty file.
  const isRecord = FIELDS_PATH.test(merged.path);
  if (!isRecord && !(sides.ours && sides.theirs)) {
    const { text } = await mergeLines(texts, marking);
    return { sides, merged: { ...merged, text }, conflicts: ['a file that one of them deleted'] };
  }
  const { text, conflicts } = await mergeDocument(merged.path, texts, marking);
  return { sides, merged: isRecord && /^\s*(?:\{\}\s*)?$/.test(text) ? undefined : { ...merged, text }, conflicts };
}

/** Gives each file the folder and the name that either side gave it. What is inside a folder goes where that went. */
function place(outcomes: Outcome[], { staying }: { staying: ReadonlySet<string> }): Outcome[] {
  const homes = new Map<string, string>();

  function placed(outcome: Outcome): Outcome {
    const { sides, merged } = outcome;
    if (!merged) return outcome;
    const places = mapSides(sides, (version, side) => {
      const at = (version ?? (side === 'base' ? undefined : sides.base))?.path;
      const found = at === undefined ? undefined : whereaboutsOf(at);
      return found && { ...found, folder: homes.get(found.folder) ?? found.folder };
    });
    const sideFor = (piece: keyof Whereabouts) => changedSide(mapSides(places, (each) => each?.[piece]));
    const chosen = (piece: 'folder' | 'name'): string => places[sideFor(piece) ?? 'ours']?.[piece] ?? '';
    const wanted = pathOf({ ...whereaboutsOf(merged.path), folder: chosen('folder'), name: chosen('name') });
    const isOwn = whereaboutsOf(wanted).file !== undefined;
    const stays =
      isOwn && staying.has(homeAt(wanted)) && SIDES.some((side) => sides[side] && !isArchivedPath(sides[side].path));
    const path = stays ? activeForm(wanted) : wanted;
    if (isOwn) for (const version of Object.values(sides)) if (version) homes.set(homeAt(version.path), homeAt(path));
    const renamedTwice = !sideFor('name') && `both sides renamed it, and ${places.theirs?.name} was not taken`;
    const note = stays ? 'kept out of the archive, since it has unfinished work' : renamedTwice || undefined;
    return { ...outcome, merged: { ...merged, path }, note };
  }

  const isOwner = ({ merged }: Outcome): boolean =>
    merged !== undefined && whereaboutsOf(merged.path).file !== undefined;
  return [...outcomes.filter(isOwner), ...outcomes.filter((each) => !isOwner(each))].map(placed);
}

/** The archived folders that would hold an unfinished milestone. */
function wronglyArchived(outcomes: Outcome[]): Set<string> {
  const live = outcomes.flatMap(({ merged }) => {
    const found = merged && placeOf(merged.path);
    const file =
      found?.kind === 'milestone' && found.archived && merged && parseFile(merged.path, () => merged.text ?? '');
    return file && file.type === 'entity' && !isTerminal(file.entity) ? whereaboutsOf(file.entity.path).folder : [];
  });
  return new Set(live);
}

/**
 * Merges the plans of three commits by what each file is, not by where it is. It reads only from git, and writes
 * nothing. `project` is any checkout, for the trunk and for new ids.
 */
export async function mergePlans(project: Project, commits: Commits): Promise<MergedPlan> {
  const repository = project.requireRepository();
  const trees = await awaitSides(mapSides(commits, (commit) => listPlan(repository, commit)));
  const isUnchanged = ({ path, blob, mode }: TreeEntry): boolean =>
    SIDES.every((side) => trees[side].get(path)?.blob === blob && trees[side].get(path)?.mode === mode);
  const changed = mapSides(trees, (tree) => [...tree.values()].filter((entry) => !isUnchanged(entry)));
  const versions = await awaitSides(mapSides(changed, (entries) => readVersions(repository, entries)));

  const referee = refereeFor(project, commits, [...trees.ours.keys(), ...trees.theirs.keys()]);
  const entities = await settleClashes(versions, referee);
  const criteria = followCriteria(followHeirs(entities.plans));
  const contents: Outcome[] = [];
  for (const sides of lineUp(criteria.plans)) contents.push(await mergeContent(sides, { cwd: repository.top }));
  return {
    commits,
    unchanged: [...trees.ours.values()].filter(isUnchanged),
    outcomes: place(contents, { staying: wronglyArchived(place(contents, { staying: new Set() })) }),
    renumbered: [...entities.changes, ...criteria.changes],
  };
}
