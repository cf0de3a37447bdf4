import { symbolOf } from '../../core/model/entities/glyphs.ts';
import { describeProgress } from '../../core/model/entities/progress.ts';
import type { Blockers } from '../../core/model/graph/blockers.ts';
import { printable } from '../../core/platform/text/printable.ts';
import { listed } from '../../core/platform/text/words.ts';
import type { EpicStatus, Status } from '../../core/reports/status.ts';
import { statusMarkdown } from '../../core/reports/status-markdown.ts';
import { healthLine, NOTHING, padded, stashLine } from '../../core/reports/status-words.ts';
import { describeSighting, whereIs } from '../../core/team/elsewhere/sightings.ts';
import { type Line, lines } from './style.ts';
import { fitRow } from './table.ts';
import { claimLines } from './team/claims.ts';
import type { Renderer, View } from './view.ts';
import { worktreeSummary, worktreesText } from './worktrees.ts';

const aside = (text: string | undefined): string => (text ? `    ${printable(text)}` : '');

/** Only on a terminal: in a pipe, the lines stay as scripts know them. */
function holdUp({ onTerminal, style }: View, { blocked, blocked_by = [] }: Partial<Blockers>): string {
  const cause = blocked_by.length > 0 ? `waits for ${listed(blocked_by, 3)}` : blocked !== undefined && 'blocked';
  return onTerminal && cause ? style.red(aside(cause)) : '';
}

/** Also only on a terminal: the line under an item that is further along elsewhere. */
function furtherLine(view: View, { elsewhere = [] }: Status, id: string): Line {
  const sighting = view.onTerminal && elsewhere.find((each) => each.id === id);
  return sighting && view.style.cyan(fitRow(view, '       ↳ ', describeSighting(sighting)));
}

function claimsSection(view: View, { claims = [], elsewhere = [] }: Status): Line[] {
  return claimLines(view, claims).map((line, index) => {
    const sighting = elsewhere.find(({ id }) => id === claims[index]?.id);
    return [`  ${line}`, !view.onTerminal && sighting && `    ${printable(describeSighting(sighting))}`];
  });
}

function epicBlock(epic: EpicStatus, view: View, whole: Status): Line {
  const milestones = epic.milestones.map(({ id, title, status, acs, tdd, ...blockers }) => {
    const facts = [`[${status}]`, acs && `· ${describeProgress(acs)}`, tdd && `· tdd: ${tdd}`];
    return [
      fitRow(view, `     ${symbolOf(status)} ${id} — `, title, facts.map(aside).join('') + holdUp(view, blockers)),
      furtherLine(view, whole, id),
    ];
  });
  return [
    fitRow(view, `  ${epic.id} — `, epic.title, aside(`[${epic.status}]`)),
    furtherLine(view, whole, epic.id),
    milestones.length > 0 ? milestones : '       (no milestones)',
  ];
}

function warningRow({ code, entity_id, path, message }: Status['warnings'][number]): string {
  const subject = entity_id ? `[${entity_id}]` : path && `(${path})`;
  return `  ${printable([code, subject, message].filter(Boolean).join('  '))}`;
}

function plainStatus(status: Status, view: View): string {
  const section = (name: string, rows: Line[], empty: string = NOTHING.other): Line => [
    '',
    view.style.bold(name),
    rows.length > 0 ? rows : `  ${empty}`,
  ];
  const onlyThere = (status.elsewhere ?? []).filter(({ only_there }) => only_there && view.onTerminal);
  return lines(
    `aiwf status — ${status.date}`,
    section(
      'In flight',
      status.in_flight_epics.map((epic) => epicBlock(epic, view, status)),
      NOTHING.inFlight,
    ),
    status.left_unfinished &&
      section(
        'Left unfinished',
        status.left_unfinished.map((epic) => epicBlock(epic, view, status)),
      ),
    status.claims && section('Claims', claimsSection(view, status)),
    onlyThere.length > 0 &&
      section(
        'Only on other branches',
        onlyThere.map(({ id, title, ...place }) => fitRow(view, `  ${id} — `, title, aside(whereIs(place)))),
      ),
    status.worktrees.length > 1 && section('Worktrees', worktreeSummary(status.worktrees, view)),
    section(
      'Roadmap',
      status.planned_epics.map((epic) => epicBlock(epic, view, status)),
      NOTHING.planned,
    ),
    section(
      'Open decisions',
      status.open_decisions.map(({ id, title, status }) => fitRow(view, `  ${id} — `, title, aside(`[${status}]`))),
    ),
    section(
      'Open gaps',
      status.open_gaps.map(({ id, title, discovered_in, ...blockers }) => [
        fitRow(
          view,
          `  ${id} — `,
          title,
          aside(discovered_in && `(discovered in ${discovered_in})`) + holdUp(view, blockers),
        ),
        furtherLine(view, status, id),
      ]),
    ),
    status.stash && section('Stash', [`  ${stashLine(status.stash)}`]),
    section('Warnings', status.warnings.map(warningRow)),
    section(
      'Recent activity',
      status.recent_activity.map(({ date, actor, verb, detail }) =>
        fitRow(view, `  ${date.slice(0, 10)}  ${padded(actor, 16)}  ${padded(verb, 10)}  `, detail),
      ),
    ),
    section('Health', [status.sweep_pending && `  ${status.sweep_pending.message}`, `  ${healthLine(status.health)}`]),
  );
}

export const statusText: Renderer<Status> = ({ result }, view) => {
  if (view.format === 'md') return statusMarkdown(result);
  return view.has('worktrees') ? worktreesText(result.worktrees, view) : plainStatus(result, view);
};
