import type { Entity } from '../../core/model/entities/entity.ts';
import { shortHash } from '../../core/model/history/commit.ts';
import type { Target } from '../../core/model/project/lookup.ts';
import type { Project } from '../../core/model/project/project.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { askForEntity } from '../flows/create.ts';
import { open } from '../flows/going.ts';
import { on, onRows } from '../keys/binding.ts';
import { entityTags } from '../previews/entity-tags.ts';
import { findingsOn, severityMark } from '../previews/findings.ts';
import { commitPreview, historyPreview } from '../previews/history.ts';
import { targetPreview } from '../previews/target.ts';
import { withoutProgram } from '../store/commands.ts';
import { heading, type Row } from '../store/row.ts';
import type { Binding, Ui } from '../store/ui.ts';
import { dim, glyph, spaces, span } from '../text/line.ts';
import { wrap } from '../text/wrap.ts';

// Rows that several screens have.

export const remark = (text: string): Row => ({ lead: [spaces(2)], title: [dim(text)] });

/** Rows under a heading. With no rows it is left out, unless there is something to say about that. */
export function section(title: string, rows: Row[], whenEmpty?: string): Row[] {
  if (rows.length > 0) return [heading(title, rows)];
  return whenEmpty ? [heading(title, [remark(whenEmpty)])] : [];
}

export const counted = (title: string, rows: Row[], more?: Partial<Row>): Row[] =>
  rows.length > 0 ? [heading(title, rows, { count: rows.length, ...more })] : [];

export function targetRow(snapshot: Snapshot, target: Target): Row {
  const { project } = snapshot;
  const { id, entity, criterion } = target;
  const { title } = criterion ?? entity;
  const { status } = criterion ?? snapshot.elsewhere.sightings.get(id) ?? entity;
  const [finding] = criterion ? [] : findingsOn(project, entity);
  const flag = finding ? [severityMark(finding)] : [];
  return {
    key: id,
    subject: { kind: 'target', value: target, id, links: { screen: 'links', subject: id } },
    lead: [glyph(status), span(`${id}  `), ...flag],
    title: [span(title)],
    tags: () => (criterion ? [dim(criterion.tdd_phase ?? '')] : entityTags(snapshot, entity)),
    preview: (width) => targetPreview(snapshot, target, width),
    details: () => historyPreview(snapshot, target),
  };
}

export const entityRow = (snapshot: Snapshot, entity: Entity): Row => targetRow(snapshot, { id: entity.id, entity });

export const criterionRows = (snapshot: Snapshot, entity: Entity): Row[] =>
  (entity.acs ?? []).map((criterion) => ({
    ...targetRow(snapshot, { id: `${entity.id}/${criterion.id}`, entity, criterion }),
    lead: [glyph(criterion.status), span(criterion.id.padEnd(7))],
  }));

export const commitRow = (project: Project, hash: string, subject: string): Row => ({
  key: hash,
  subject: { kind: 'name', value: hash, id: hash },
  lead: [span(`${shortHash(hash)}  `, 'yellow')],
  title: [span(withoutProgram(subject))],
  preview: (width) => wrap([span(subject, 'bold')], width),
  details: () => commitPreview(project, hash),
});

const placeOf = (row?: Row): Row['place'] => row?.place;
const previewOf = (row: Row | undefined, { zoomed }: Ui): Row['preview'] => (zoomed ? undefined : row?.preview);

/** What Enter does, each with the words of its screen. */
export const goThere = (help: string, label = 'go there'): Binding[] =>
  onRows(placeOf, [{ keys: ['Enter'], label, help, run: open }]);

export const read = (help = 'Read anything else at full size', label = 'read'): Binding[] =>
  onRows(previewOf, [{ keys: ['Enter'], label, name: 'read', help, run: (ui) => ui.zoom(true) }]);

export const OPEN_CRITERIA = on('target', [
  {
    keys: ['Enter'],
    label: 'criteria',
    help: "Work on a milestone's criteria",
    applies: ({ entity }) => entity.kind === 'milestone',
    run: (ui, { entity }) => ui.open({ screen: 'criteria', subject: entity.id }),
  },
]);

export const NEW_ENTITY: Binding = {
  keys: ['n'],
  label: 'new',
  help: 'A new epic, milestone, gap, decision, ADR or contract',
  run: askForEntity,
};
