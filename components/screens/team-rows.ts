import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { stageOf, workplaceOf } from '../../core/reports/watch/work.ts';
import { whereIs } from '../../core/team/elsewhere/sightings.ts';
import { workTags } from '../previews/entity-tags.ts';
import { header, itemList } from '../previews/parts.ts';
import { statusFacts } from '../previews/target.ts';
import type { Row } from '../store/row.ts';
import { dim, glyph, span } from '../text/line.ts';
import { shortAge } from '../text/tags.ts';
import { entityRow } from './rows.ts';

/** Who is working on what, and how far they are. */
export function atWork(snapshot: Snapshot): Row[] {
  const { project, elsewhere, claims } = snapshot;
  const ids = new Set([...[...elsewhere.claims.held.keys()].sort(), ...elsewhere.sightings.keys()]);
  return [...ids].flatMap((id): Row | [] => {
    const entity = project.find(id);
    const claim = claims.find((each) => each.id === id);
    // A branch that nobody holds or has checked out may have been left long ago.
    if (!entity || !(elsewhere.claims.held.has(id) || workplaceOf(snapshot, entity)?.worktree)) return [];
    const row = entityRow(snapshot, entity);
    const isQuiet = claim && claim.state !== 'active' && stageOf(snapshot, entity) !== 'To land';
    const quiet = isQuiet && span(`${claim.state} ${shortAge(Date.parse(claim.last_active))}`, 'yellow');
    return { ...row, key: `at work ${id}`, tags: () => [quiet, ...workTags(snapshot, entity)] };
  });
}

/** What was added elsewhere, and that this checkout can therefore only look at. */
export const onlyElsewhere = ({ elsewhere }: Snapshot): Row[] =>
  [...elsewhere.sightings.values()]
    .filter(({ only_there }) => only_there)
    .map(({ id, title, status, acs, ...where }) => ({
      key: `elsewhere ${id}`,
      subject: { kind: 'name', value: id, id },
      lead: [glyph(status), span(`${id}  `)],
      title: [span(title)],
      tags: () => [dim(where.branch)],
      *preview(width) {
        yield* header(id, title, statusFacts(status, whereIs(where)), width);
        yield* itemList('Criteria', acs, width);
      },
    }));
