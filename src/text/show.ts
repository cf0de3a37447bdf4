import { describeRollUp, describeState } from '../../core/backlog/queue/roll-up.ts';
import type { Criterion } from '../../core/model/entities/entity.ts';
import { symbolOf } from '../../core/model/entities/glyphs.ts';
import { describeBlockers } from '../../core/model/graph/blockers.ts';
import { shortened } from '../../core/model/graph/ends.ts';
import { isEndOn } from '../../core/model/graph/relations.ts';
import { shortHash } from '../../core/model/history/commit.ts';
import { describeUsage } from '../../core/model/records/usage.ts';
import { printable } from '../../core/platform/text/printable.ts';
import type { Shown } from '../../core/reports/show.ts';
import { describeSighting, whereIs } from '../../core/team/elsewhere/sightings.ts';
import { block, workRow } from './backlog/blocks.ts';
import { findingLine } from './findings.ts';
import { actorOf } from './history.ts';
import { withGlyph } from './list.ts';
import { type Line, lines } from './style.ts';
import type { Renderer, View } from './view.ts';

function elsewhereLines({ branch, elsewhere = [], claim }: Shown): string[] {
  const where = elsewhere.map((sighting) =>
    branch === undefined
      ? `It is ${describeSighting({ ...sighting, held_by: undefined })}`
      : `It is only ${whereIs(sighting)}`,
  );
  return claim ? [...where, `Held by ${claim.actor} since ${claim.since.slice(0, 10)} (${claim.state})`] : where;
}

function heading(shown: Shown, { style }: View): Line {
  const { id, kind, title, status, blocked, blocked_by = [] } = shown;
  const facts = {
    parent: shown.parent ?? shown.parent_id,
    tdd: shown.tdd,
    phase: shown.ac?.tdd_phase,
    priority: shown.priority,
    formerly: shown.source_id,
  };
  const summary = [
    kind === 'ac' ? 'criterion' : kind,
    style.status(status, withGlyph(status)),
    ...Object.entries(facts).flatMap(([name, value]) => (value ? `${name}: ${value}` : [])),
    ...(shown.archived ? ['archived'] : []),
  ];
  const holdUp = describeBlockers({ blocked, blocked_by });
  return [
    `${style.bold(id)} — ${printable(title)}`,
    printable(summary.join(' · ')),
    holdUp !== '' && style.yellow(printable(`It ${holdUp}`)),
    elsewhereLines(shown).map((line) => style.cyan(printable(line))),
    style.dim(shown.path),
  ];
}

const spelled = (value: unknown): string =>
  [value]
    .flat()
    .map((item) => (typeof item === 'object' ? JSON.stringify(item) : item))
    .join(', ');

/** Less those that the heading has given already. */
function fieldRows({ fields = {}, priority, blocked }: Shown): string[][] {
  const inHeading = new Map(Object.entries({ priority, blocked }));
  return Object.entries(fields).flatMap(([name, value]) =>
    inHeading.get(name) === value ? [] : [[name, spelled(value)]],
  );
}

function milestoneBlock({ roll_up, milestones = [] }: Shown, view: View): Line {
  const rows = milestones.map((milestone) => workRow(view, milestone));
  return roll_up && block(view, `Milestones: ${describeState(roll_up.state)} (${describeRollUp(roll_up)})`, rows, 2);
}

/** Less an epic's milestones, which have a block of their own. */
function referrerRows({ referenced_by, milestones = [] }: Shown): string[][] {
  const others = referenced_by.filter((referrer) => !milestones.some(({ id }) => id === referrer));
  return others.length > 0 ? [[others.join(', ')]] : [];
}

export const showText: Renderer<Shown> = ({ result: shown }, view) => {
  const { id, acs = [], links = [], shipments = [], scopes = [], findings = [], history = [] } = shown;
  const criterionRows = (criteria: readonly Criterion[] = []): string[][] =>
    criteria.map(({ id, status, tdd_phase, title }) => [
      `${symbolOf(status)} ${id}`,
      `[${[status, tdd_phase ?? []].flat().join(', ')}]`,
      title,
    ]);
  const linkRows = links.map(({ from, type, to, title, note }) => [
    ...(isEndOn(from, id) ? [`→ ${type}`, shortened(to)] : [`← ${type}`, shortened(from)]),
    [title, note].filter(Boolean).join(' — '),
  ]);
  const shipmentRows = shipments.map(({ id, status, title }) => [id, view.style.status(status, status), title]);
  const scopeRows = scopes.map(({ auth_sha, entity, principal, agent, state, opened }) => [
    shortHash(auth_sha),
    entity,
    `${principal} → ${agent}`,
    state,
    `since ${opened.slice(0, 10)}`,
  ]);
  const findingRows = findings.map((finding) => [findingLine(finding)]);
  const eventRows = history.map((event) => [event.date.slice(0, 10), event.commit, actorOf(event), event.detail]);
  return lines(
    heading(shown, view),
    block(view, 'Fields', fieldRows(shown)),
    milestoneBlock(shown, view),
    block(view, 'Criteria', criterionRows(acs), 2),
    shown.branch === undefined &&
      shown.elsewhere?.map((there) =>
        block(view, printable(`Criteria ${whereIs(there)}`), criterionRows(there.acs), 2),
      ),
    block(view, 'Links', linkRows, 2),
    block(view, 'Shipments', shipmentRows, 2),
    block(view, 'Referenced by', referrerRows(shown)),
    block(view, 'Scopes', scopeRows),
    shown.usage && block(view, 'Usage', [[describeUsage(shown.usage)]]),
    block(view, 'Findings', findingRows),
    block(view, 'History', eventRows, 3),
  );
};
