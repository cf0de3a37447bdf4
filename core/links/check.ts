import { isCommitEnd, parseEnd } from '../model/graph/ends.ts';
import type { Relation } from '../model/graph/relations.ts';
import type { Project } from '../model/project/project.ts';
import type { ExitStatus } from '../platform/errors/codes.ts';
import { type EndState, type Inspection, inspectEnd } from './inspect.ts';
import { inspectCommits } from './inspect-commits.ts';
import type { Surroundings } from './workspace/surroundings.ts';

export const SIDES = ['from', 'to'] as const;
export type Side = (typeof SIDES)[number];

/** A link with what a check found at each end. Other relations are not checked. */
export type CheckedRelation = Relation &
  Partial<
    Record<`${Side}_state`, EndState> &
      Record<`${Side}_${'actual_file' | 'actual_id' | 'problem'}`, string> &
      Record<`${Side}_candidates`, string[]>
  >;

const isBroken = (state: EndState | undefined): boolean =>
  state === 'moved' || state === 'ambiguous' || state === 'missing';

export const exitOf = (links: readonly CheckedRelation[]): ExitStatus =>
  links.some(({ from_state, to_state }) => isBroken(from_state) || isBroken(to_state)) ? 1 : 0;

function noteOn(
  link: CheckedRelation,
  side: Side,
  { state, actualFile, candidates, problem, target }: Inspection,
): void {
  link[`${side}_state`] = state;
  link[`${side}_actual_file`] = actualFile;
  link[`${side}_actual_id`] = target && !link[side].endsWith(target.id) ? target.id : undefined;
  link[`${side}_candidates`] = candidates;
  link[`${side}_problem`] = problem;
}

/** Parses the files that the ends name in one go for each repository, which costs far less than one by one. */
async function parseAhead(project: Project, ends: readonly string[], surroundings: Surroundings): Promise<void> {
  const symbols = ends.map(parseEnd).flatMap((end) => (end.type === 'code' && end.symbol ? end : []));
  for (const name of new Set(symbols.map(({ repository }) => repository))) {
    const checkout = await surroundings.checkout(project, name);
    const files = new Set(symbols.filter(({ repository }) => repository === name).map(({ file }) => file));
    if (!('problem' in checkout)) await (await checkout.code()).symbolsIn([...files]);
  }
}

export async function checkLinks(
  project: Project,
  relations: readonly Relation[],
  surroundings: Surroundings,
): Promise<CheckedRelation[]> {
  const checked: CheckedRelation[] = relations.map((relation) => ({ ...relation }));
  const links = checked.filter(({ origin }) => origin === 'link');
  const ends = [...new Set(links.flatMap(({ from, to }) => [from, to]))];
  const inspections = new Map<string, Inspection>(await inspectCommits(project, ends.filter(isCommitEnd)));
  await parseAhead(project, ends, surroundings);
  for (const link of links) {
    for (const side of SIDES) {
      const inspection = inspections.get(link[side]) ?? (await inspectEnd(project, link[side], surroundings));
      inspections.set(link[side], inspection);
      noteOn(link, side, inspection);
    }
  }
  return checked;
}
