import type { Criterion, Entity } from '../../core/model/entities/entity.ts';
import { progressOf } from '../../core/model/entities/progress.ts';
import { shortHash } from '../../core/model/history/commit.ts';
import type { Target } from '../../core/model/project/lookup.ts';
import type { Project } from '../../core/model/project/project.ts';
import { fieldOf } from '../../core/model/schema/values.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { on, onRows } from '../keys/binding.ts';
import { open } from '../keys/everywhere.ts';
import { findingsOn, severityMark } from '../previews/findings.ts';
import { commitPreview, historyPreview } from '../previews/history.ts';
import { targetPreview } from '../previews/target.ts';
import { withoutProgram } from '../store/commands.ts';
import type { Row } from '../store/row.ts';
import type { Binding } from '../store/ui.ts';
import { dim, glyph, type Line, spaces, span } from '../text/line.ts';
import { priorityTag, progressBar } from '../text/tags.ts';
import { wrap } from '../text/wrap.ts';

// Rows that several screens have.

const heading = (title: string): Row => ({ title: [span(title, 'bold')] });

export const remark = (text: string): Row => ({ lead: [spaces(2)], title: [dim(text)] });

/** Rows under a heading. With no rows it is left out, unless there is something to say about that. */
export function section(title: string, rows: Row[], whenEmpty?: string): Row[] {
  if (rows.length > 0) return [heading(title), ...rows];
  return whenEmpty ? [heading(title), remark(whenEmpty)] : [];
}

export const counted = (title: string, rows: Row[], whenEmpty?: string): Row[] =>
  section(rows.length > 0 ? `${title} (${rows.length})` : title, rows, whenEmpty);

function entityTrail(project: Project, entity: Entity): Line {
  if (entity.kind === 'epic') {
    const milestones = project.milestonesOf(entity).filter(({ status }) => status !== 'cancelled');
    return progressBar(milestones.filter(({ status }) => status === 'done').length, milestones.length);
  }
  const criteria = progressOf(entity.acs);
  if (criteria) return [dim(`ACs ${criteria.met}/${criteria.in_scope}`)];
  const priority = fieldOf(project, entity, 'priority');
  return priority ? [priorityTag(String(priority))] : [];
}

const criterionTrail = ({ tdd_phase }: Criterion): Line => (tdd_phase ? [dim(tdd_phase)] : []);

export function targetRow(snapshot: Snapshot, target: Target, indent = 0): Row {
  const { project } = snapshot;
  const { id, entity, criterion } = target;
  const { title, status } = criterion ?? entity;
  const [finding] = criterion ? [] : findingsOn(project, entity);
  const flag = finding ? [severityMark(finding)] : [];
  return {
    key: id,
    subject: { kind: 'target', value: target, id, links: { screen: 'links', subject: id } },
    lead: [spaces(indent), glyph(status), span(`${id}  `), ...flag],
    title: [span(title)],
    trail: criterion ? criterionTrail(criterion) : entityTrail(project, entity),
    keywords: status,
    preview: (width) => targetPreview(project, target, width),
    details: () => historyPreview(snapshot, target),
  };
}

export const entityRow = (snapshot: Snapshot, entity: Entity, indent = 0): Row =>
  targetRow(snapshot, { id: entity.id, entity }, indent);

export const commitRow = (root: string, hash: string, subject: string): Row => ({
  key: hash,
  subject: { kind: 'name', value: hash, id: hash },
  lead: [span(`${shortHash(hash)}  `, 'yellow')],
  title: [span(withoutProgram(subject))],
  preview: (width) => wrap([span(subject, 'bold')], width),
  details: () => commitPreview(root, hash),
});

const placeOf = (row?: Row): Row['place'] => row?.place;
const previewOf = (row?: Row): Row['preview'] => row?.preview;

/** What Enter does, each with the words of its screen. */
export const goThere = (help: string, label = 'go there'): Binding[] =>
  onRows(placeOf, [{ keys: ['Enter'], label, help, run: open }]);

export const read = (help = 'Read anything else at full size'): Binding[] =>
  onRows(previewOf, [{ keys: ['Enter'], label: 'read', help, run: (ui) => ui.zoom(!ui.zoomed) }]);

export const OPEN_CRITERIA = on('target', [
  {
    keys: ['Enter'],
    label: 'criteria',
    help: "Work on a milestone's criteria",
    applies: ({ entity }) => entity.kind === 'milestone',
    run: (ui, { entity }) => ui.open({ screen: 'criteria', subject: entity.id }),
  },
]);
