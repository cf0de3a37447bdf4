import { type Entity, referencesOf } from '../../core/model/entities/entity.ts';
import { canonicalId } from '../../core/model/entities/ids.ts';
import { blockersOf } from '../../core/model/graph/blockers.ts';
import type { Target } from '../../core/model/project/lookup.ts';
import type { Project } from '../../core/model/project/project.ts';
import { readBody } from '../../core/model/project/read-body.ts';
import { openShipmentOf } from '../../core/model/records/find-shipment.ts';
import { fieldsOf } from '../../core/model/schema/values.ts';
import { criterionTexts } from '../../core/platform/documents/sections.ts';
import { age } from '../../core/platform/text/age.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { describeHolder } from '../../core/team/claims/holder.ts';
import { describeSighting, whereIs } from '../../core/team/elsewhere/sightings.ts';
import { dotted, glyph, inStatusColour, type Line } from '../text/line.ts';
import { markdown } from '../text/markdown.ts';
import { findingLines, findingsOn } from './findings.ts';
import { fact, header, itemList } from './parts.ts';

export const statusFacts = (status: string, ...more: (string | false | undefined)[]): Line => [
  glyph(status),
  ...dotted(inStatusColour(status, status), ...more),
];

function factsOf(project: Project, entity: Entity): Map<string, string> {
  const facts = new Map<string, string>();
  for (const { field, target } of referencesOf(entity).filter(({ field }) => field !== 'parent'))
    facts.set(field, [facts.get(field), canonicalId(target)].filter(Boolean).join(', '));
  for (const [name, value] of Object.entries(fieldsOf(project, entity))) facts.set(name, [value].flat().join(', '));
  const { blocked_by } = blockersOf(project, entity);
  if (blocked_by.length > 0) facts.set('waits for', blocked_by.join(', '));
  const shipment = openShipmentOf(project, entity.id);
  if (shipment) facts.set('shipment', `${shipment.id} ${shipment.title}`);
  return facts;
}

function* entityPreview({ project, elsewhere, uncommitted }: Snapshot, entity: Entity, width: number): Iterable<Line> {
  const { id, title, status, kind, parent, tdd, archived } = entity;
  const facts = statusFacts(status, parent ? canonicalId(parent) : kind, tdd && `tdd: ${tdd}`, archived && 'archived');
  yield* header(id, title, facts, width);
  const [sighting, claim] = [elsewhere.sightings.get(id), elsewhere.claims.held.get(id)];
  if (sighting) yield* fact('elsewhere', describeSighting(sighting), width);
  if (claim)
    yield* fact('held by', `${describeHolder(project.requireRepository(), claim)}, since ${age(claim.since)}`, width);
  if (uncommitted.has(entity.path))
    yield* fact('edited', 'its file has changes that are not committed; e commits them', width);
  for (const [name, value] of factsOf(project, entity)) yield* fact(name, value, width);
  for (const finding of findingsOn(project, entity)) yield* findingLines(finding, width);
  yield* itemList(sighting ? `Criteria ${whereIs(sighting)}` : 'Criteria', (sighting ?? entity).acs, width);
  if (kind === 'epic') yield* itemList('Milestones', project.milestonesOf(entity), width);
  yield [];
  yield* markdown(readBody(project, entity).replace(/^\s*# .*/, ''), width);
}

export function* targetPreview(snapshot: Snapshot, { id, entity, criterion }: Target, width: number): Iterable<Line> {
  if (!criterion) return yield* entityPreview(snapshot, entity, width);
  const { title, status, tdd_phase } = criterion;
  const facts = statusFacts(status, tdd_phase && `phase: ${tdd_phase}`, entity.tdd && `tdd: ${entity.tdd}`);
  yield* header(id, title, facts, width);
  yield [];
  yield* markdown(criterionTexts(readBody(snapshot.project, entity)).get(criterion.id) ?? '', width);
}
