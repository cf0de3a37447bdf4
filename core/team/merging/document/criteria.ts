import type { Criterion } from '../../../model/entities/entity.ts';
import { canonicalId } from '../../../model/entities/ids.ts';
import { withCriterion } from '../../../planning/add-criteria.ts';
import { lineEndOf } from '../../../platform/documents/read-text.ts';
import { CRITERION_HEADING, linesOf } from '../../../platform/documents/sections.ts';
import { mapSides, type Sides } from '../sides.ts';
import { type Marking, type MergedText, mergeLines } from './text.ts';

/** New ids by old, for those that change. */
export type NewIds = ReadonlyMap<string, string>;

type Likeness = (a: Criterion, b: Criterion) => boolean;

const byTitle: Likeness = (a, b) => a.title === b.title;
const byId: Likeness = (a, b) => a.id === b.id;
const byBoth: Likeness = (a, b) => byId(a, b) && byTitle(a, b);

function pair(from: Criterion[], to: Criterion[], likenesses: Likeness[]): Map<Criterion, Criterion> {
  const pairs = new Map<Criterion, Criterion>();
  const free = new Set(to);
  for (const isLike of likenesses) {
    for (const criterion of from.filter((each) => !pairs.has(each))) {
      const match = [...free].find((other) => isLike(criterion, other));
      if (match && free.delete(match)) pairs.set(criterion, match);
    }
  }
  return pairs;
}

/**
 * Brings the other two sides to our numbering: what only they added takes the next ids. A title counts before an id,
 * since the earlier commits of a rebase may have had their criteria renumbered already.
 */
export function alignCriteria({ base, ours, theirs }: Sides<Criterion[]>): Sides<NewIds> {
  const baseToOurs = pair(base, ours, [byBoth, byTitle, byId]);
  const theirsToBase = pair(theirs, base, [byBoth, byTitle, byId]);
  const inherited = new Set(baseToOurs.values());
  const addedByThem = theirs.filter((each) => !theirsToBase.has(each));
  const addedByUs = ours.filter((each) => !inherited.has(each));
  const addedByBoth = pair(addedByThem, addedByUs, [byBoth, byTitle]);

  const fresh = [
    ...addedByThem.filter((each) => !addedByBoth.has(each)),
    ...base.filter((each) => !baseToOurs.has(each)),
  ];
  const idOf = (criterion: Criterion): string => {
    const origin = theirsToBase.get(criterion) ?? criterion;
    return (baseToOurs.get(origin) ?? addedByBoth.get(origin))?.id ?? `AC-${ours.length + fresh.indexOf(origin) + 1}`;
  };
  const changes = (criteria: Criterion[]): NewIds =>
    new Map(criteria.flatMap((each) => (idOf(each) === each.id ? [] : [[each.id, idOf(each)]])));
  return { base: changes(base), ours: new Map(), theirs: changes(theirs) };
}

/** Renumbers a milestone's criteria in a text. In its own file they also go by their short ids. */
export const withCriterionIds = (text: string, milestone: string, ids: NewIds, { isOwnFile = false } = {}): string =>
  text.replace(/(?<![\w:/-])(M-\d+\/)?(AC-\d+)\b/g, (whole, prefix: string | undefined, id: string) => {
    const isMeant = prefix ? canonicalId(prefix.slice(0, -1)) === milestone : isOwnFile;
    return isMeant ? `${prefix ?? ''}${ids.get(id) ?? id}` : whole;
  });

const headingId = (line: string): string | undefined => CRITERION_HEADING.exec(line)?.[1];

/** A body less the criteria that the base lacks, and the lines of each of those. */
function liftNew(body: string, known: ReadonlySet<string | undefined>): { rest: string; lifted: Map<string, string> } {
  const lifted = new Map<string, string>();
  const rest = body.split(/^(?=##? |### AC-\d)/m).filter((block) => {
    const id = headingId(linesOf(block)[0] ?? '');
    if (!id || known.has(id) || lifted.has(id)) return true;
    lifted.set(id, `${block.trimEnd()}${lineEndOf(body)}`);
    return false;
  });
  const text = rest.join('');
  return { rest: text.trim() ? `${text.trimEnd()}${lineEndOf(body)}` : text, lifted };
}

/** New criteria all go to one place in a body, where git sees a conflict. So they are put in after the rest is merged. */
export async function mergeBodies(bodies: Sides<string>, marking: Marking): Promise<MergedText> {
  const byLine = await mergeLines(bodies, marking);
  if (byLine.conflicts.length === 0) return byLine;
  const known = new Set(linesOf(bodies.base).map(headingId));
  const parts = mapSides(bodies, (body) => liftNew(body, known));
  const ids = new Set([...parts.ours.lifted.keys(), ...parts.theirs.lifted.keys()]);
  const rest = await mergeLines(
    mapSides(parts, (part) => part.rest),
    marking,
  );
  if (ids.size === 0) return byLine;
  let lines = linesOf(rest.text);
  const { conflicts } = rest;
  for (const id of ids) {
    const block = await mergeLines(
      mapSides(parts, ({ lifted }) => lifted.get(id) ?? ''),
      marking,
    );
    conflicts.push(...block.conflicts);
    lines = withCriterion(lines, id, linesOf(block.text.trimEnd()));
  }
  return { text: lines.join(lineEndOf(bodies.ours)), conflicts: [...new Set(conflicts)] };
}
