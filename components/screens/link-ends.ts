import { join } from 'node:path';
import { excerptAt } from '../../core/links/excerpt.ts';
import { type EndState, type Inspection, inspectEnd } from '../../core/links/inspect.ts';
import type { Surroundings } from '../../core/links/workspace/surroundings.ts';
import { COMMIT_END, isCommitEnd, isPlanEnd, parseEnd } from '../../core/model/graph/ends.ts';
import type { Relation } from '../../core/model/graph/relations.ts';
import { findTarget, type Target } from '../../core/model/project/lookup.ts';
import { loadSnapshot, type Snapshot } from '../../core/reports/watch/snapshot.ts';
import { fact, header } from '../previews/parts.ts';
import { type Elsewhere, idOf, linksOf, type Row } from '../store/row.ts';
import { dim, glyph, type Line, type Span, type Style, span } from '../text/line.ts';
import { commitRow, targetRow } from './rows.ts';

/** The plan whose links are being browsed. */
export interface Viewpoint {
  snapshot: Snapshot;
  /** The root of the project that the UI runs in. */
  home: string;
  elsewhere?: Elsewhere;
  surroundings: Surroundings;
}

const CODE_LINES = 20;

const STATES: Record<EndState, { mark: string; style: Style; advice?: string }> = {
  ok: { mark: '✓', style: 'green' },
  moved: { mark: '!', style: 'yellow', advice: 'The command `link repair` rewrites the link' },
  ambiguous: { mark: '!', style: 'red', advice: 'Remove the link, and add one to the right file' },
  missing: { mark: '✗', style: 'red' },
  unavailable: { mark: '?', style: 'dim' },
};

const stateTag = (state: EndState): Span => span(state, STATES[state].style);

/** Another repository's plan is only read: `e` opens its file, and no key commits to it. */
export function centreRow({ snapshot, elsewhere }: Omit<Viewpoint, 'home' | 'surroundings'>, target: Target): Row {
  const row = targetRow(snapshot, target);
  if (!elsewhere) return row;
  const value = { path: join(elsewhere.root, target.entity.path) };
  const links = { screen: 'links', subject: target.id, elsewhere };
  return { ...row, subject: { kind: 'file', value, id: `${elsewhere.name}:${target.id}`, links } };
}

function* endPreview(end: string, inspection: Inspection, width: number): Iterable<Line> {
  const { state, problem, actualFile, candidates, place } = inspection;
  yield* header(end, '', [stateTag(state)], width);
  const facts = { why: problem, 'now in': actualFile, 'found in': candidates?.join(', '), next: STATES[state].advice };
  for (const [name, value] of Object.entries(facts)) if (value) yield* fact(name, value, width);
  if (!place) return;
  yield [];
  for (const [index, code] of excerptAt(place, CODE_LINES).entries())
    yield [dim(`${String(place.line + index).padStart(4)}  `), span(code)];
}

async function entityElsewhere(
  view: Viewpoint,
  end: string,
  { root, id }: { root: string; id: string },
): Promise<Row | undefined> {
  const elsewhere =
    root === view.home ? undefined : { name: parseEnd(end).repository ?? view.elsewhere?.name ?? '', root };
  const snapshot = root === view.snapshot.project.root ? view.snapshot : await loadSnapshot(root);
  const target = findTarget(snapshot.project, id);
  if (!target) return undefined;
  const row = centreRow({ snapshot, elsewhere }, target);
  const lead = [glyph((target.criterion ?? target.entity).status), span(`${idOf(row)}  `)];
  return { ...row, lead, place: linksOf(row), tags: () => [stateTag('ok')] };
}

/** The row for what is at one end of a relation. */
export async function endRow(view: Viewpoint, end: string, { subject = '', date }: Relation): Promise<Row> {
  const { project } = view.snapshot;
  if (date)
    return { ...commitRow(project, end.slice(COMMIT_END.length), subject), tags: () => [dim(date.slice(0, 10))] };
  const target = isPlanEnd(end) && findTarget(project, end);
  if (target) {
    const row = centreRow(view, target);
    return { ...row, place: linksOf(row), tags: undefined };
  }
  const inspection = await inspectEnd(project, end, view.surroundings);
  const { state, place } = inspection;
  if (isCommitEnd(end) && state === 'ok') return commitRow(project, end.slice(COMMIT_END.length), 'commit');
  return (
    (inspection.target && (await entityElsewhere(view, end, inspection.target))) ?? {
      subject: place ? { kind: 'file', value: place, id: end } : { kind: 'name', value: end, id: end },
      lead: [span(`${STATES[state].mark} `, STATES[state].style)],
      title: [span(end)],
      tags: () => [stateTag(state)],
      preview: (width) => endPreview(end, inspection, width),
    }
  );
}
