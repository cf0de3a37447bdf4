import type { Move, Plan, Write } from '../kernel/changes/change.ts';
import type { Context } from '../kernel/verbs/declaration.ts';
import { linkId, linkPath } from '../kernel/writes/link-files.ts';
import { isPlanEnd, parseEnd, spellCodeEnd } from '../model/graph/ends.ts';
import { relationOf } from '../model/graph/relations.ts';
import type { Project } from '../model/project/project.ts';
import { readProjectFile } from '../model/project/read-body.ts';
import type { Link, LinkContent } from '../model/records/link.ts';
import { editYaml } from '../platform/documents/edit-yaml.ts';
import { plural } from '../platform/text/words.ts';
import { type CheckedRelation, checkLinks, SIDES, type Side } from './check.ts';
import { Surroundings } from './workspace/surroundings.ts';

export interface Repairs {
  repaired: (LinkContent & { id: string; old_from: string; old_to: string })[];
  /** Those that still have an end that is ambiguous or missing. */
  broken: CheckedRelation[];
}

function endNow(link: CheckedRelation, side: Side): string {
  const [end, file] = [parseEnd(link[side]), link[`${side}_actual_file`]];
  return end.type === 'code' && file ? spellCodeEnd({ ...end, file }) : link[side];
}

/** A link's file is named after its ends, so it moves with them. If that link exists already, the two become one. */
function rewrite(project: Project, repairs: [old: Link, mended: LinkContent][]): { moves: Move[]; writes: Write[] } {
  const taken = new Set(project.links.map(({ path }) => path));
  const [moves, writes]: [Move[], Write[]] = [[], []];
  for (const [old, mended] of repairs) {
    const path = linkPath(mended);
    if (taken.has(path) || mended.from === mended.to) writes.push({ path: old.path, text: null });
    else {
      const edits = SIDES.filter((side) => mended[side] !== old[side]).map((side) => ({
        path: [side],
        value: mended[side],
      }));
      moves.push({ from: old.path, to: path });
      writes.push({ path, text: editYaml(readProjectFile(project, old.path), edits, { file: old.path }) });
      taken.add(path);
    }
  }
  return { moves, writes };
}

export async function repairLinks(
  project: Project,
  input: { workspace?: string },
  context: Context,
): Promise<Plan<Repairs>> {
  const checked = await checkLinks(project, project.links.map(relationOf), new Surroundings({ ...context, ...input }));
  const repairs = project.links.flatMap((link, index): [Link, LinkContent][] => {
    const found = checked[index] as CheckedRelation;
    const mended = { from: endNow(found, 'from'), type: link.type, to: endNow(found, 'to') };
    return mended.from === link.from && mended.to === link.to ? [] : [[link, mended]];
  });
  const repaired = repairs.map(([old, link]) => ({ id: linkId(link), ...link, old_from: old.from, old_to: old.to }));
  const broken = checked.filter((link) => SIDES.some((side) => /ambiguous|missing/.test(link[`${side}_state`] ?? '')));
  const result = { repaired, broken };
  if (repairs.length === 0) return { unchanged: 'no linked code has moved', result };

  const starts = [...new Set(repaired.map(({ from }) => from))];
  return {
    subject: `aiwf link repair: ${plural(repairs.length, 'link')}`,
    body: repaired.map(({ from, type, to }) => `- ${from} ${type} ${to}`).join('\n'),
    action: 'link-repair',
    entities: starts.filter(isPlanEnd),
    humanOnly: starts.every(isPlanEnd) ? undefined : 'change a link that does not start at an entity',
    ...rewrite(project, repairs),
    result,
  };
}
