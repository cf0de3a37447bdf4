import { linesOf } from '../../../platform/documents/sections.ts';
import { git } from '../../../platform/git/git.ts';
import { mergeDocument } from '../document/document.ts';
import { MARKER } from '../document/text.ts';

import { keyOf } from '../plan/identity.ts';
import { type MergedPlan, type Outcome, versionsOf } from '../plan/merge-plans.ts';
import { withIds } from '../plan/renumber.ts';
import { PLAN_PATHS } from '../plan/tree.ts';
import { mapSides, type Side } from '../sides.ts';

type Detector = (file: { path: string; text: string }, related: readonly Outcome[]) => Promise<boolean>;

/** Says whether a file has a line that neither side wrote and no merge produces, which a person must have typed. */
export function typedLineDetector(root: string, { commits, renumbered }: MergedPlan): Detector {
  let replayed: Promise<string[]> | undefined;

  /** A rebase passes through every version of the incoming side. */
  async function readReplayed(): Promise<string[]> {
    const plain = ['--format=', '--unified=0', '--no-renames', '--no-ext-diff', '--no-textconv'];
    const range = `${commits.ours}..${commits.theirs ?? commits.ours}`;
    const patches = await git(root, ['log', '--patch', ...plain, range, '--', ...PLAN_PATHS]);
    const added = patches.match(/(?<=^\+).*/gm)?.join('\n') ?? '';
    return linesOf(`${added}\n${withIds(added, new Map(renumbered.map(({ from, to }) => [from, to])))}`);
  }

  /** What git's driver makes of the files that had this one's place, knowing nothing of ids that clash. */
  async function byDriver(path: string, related: readonly Outcome[]): Promise<string> {
    const stored = (side: Side): string =>
      related.map(({ sides }) => sides[side]?.stored).find((each) => each && keyOf(each.path) === keyOf(path))?.text ??
      '';
    const texts = mapSides(commits, (_, side) => stored(side));
    return (await mergeDocument(path, texts, { cwd: root })).text;
  }

  return async ({ path, text }, related) => {
    const versions = related.flatMap(versionsOf);
    if (versions.some((version) => version.text === undefined)) return false;
    const known = new Set(versions.flatMap((each) => linesOf(`${each.text}\n${each.stored.text}`)));
    const hasOthers = (): boolean => linesOf(text).some((line) => line && !known.has(line) && !MARKER.test(line));
    if (!hasOthers()) return false;
    replayed ??= readReplayed();
    for (const line of [...linesOf(await byDriver(path, related)), ...(await replayed)]) known.add(line);
    return hasOthers();
  };
}
