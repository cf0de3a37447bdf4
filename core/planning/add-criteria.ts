import type { Change } from '../kernel/changes/change.ts';
import { quoted } from '../kernel/changes/message.ts';
import { checkBody, editEntity, type TextWrite } from '../kernel/writes/entity-files.ts';
import type { Entity } from '../model/entities/entity.ts';
import { isProse } from '../model/findings/criteria-rules.ts';
import { testsTrailer } from '../model/history/test-counts.ts';
import { requireEntity } from '../model/project/lookup.ts';
import type { Project } from '../model/project/project.ts';
import { editBody } from '../platform/documents/front-matter.ts';
import { lineEndOf } from '../platform/documents/read-text.ts';
import { CRITERION_HEADING, linesOf } from '../platform/documents/sections.ts';
import { invalid } from '../platform/errors/aiwf-error.ts';

export interface NewCriterion {
  title: string;
  text?: string;
}

export const criterionHeading = (id: string, title: string): string => `### ${id} — ${title}`;

const blockOf = (id: string, { title, text = '' }: NewCriterion): string[] => [
  criterionHeading(id, title),
  ...(text.trim() ? ['', ...linesOf(text.replace(/^\s*\n/, '').trimEnd())] : []),
];

/** The block takes over a heading with the criterion's id, or else goes last under `## Acceptance criteria`. */
export function withCriterion(lines: string[], id: string, block: string[]): string[] {
  const placeholder = lines.findIndex((line) => CRITERION_HEADING.exec(line)?.[1] === id);
  if (placeholder >= 0) return lines.toSpliced(placeholder, 1, ...block);

  const section = lines.findIndex((line) => line.trimEnd() === '## Acceptance criteria');
  const next = section < 0 ? -1 : lines.findIndex((line, index) => index > section && /^##? /.test(line));
  const end = next < 0 ? lines.length : next;
  const lastText = lines.slice(0, end).findLastIndex((line) => line.trim());
  return [...lines.slice(0, lastText + 1), '', ...block, '', ...lines.slice(end)];
}

export function appendCriteria(
  project: Project,
  milestone: Entity,
  criteria: NewCriterion[],
): { write: TextWrite; ids: string[] } {
  for (const { title } of criteria) {
    if (!title.trim()) throw invalid("a criterion's title is blank");
    if (!isProse(title)) continue;
    throw invalid(
      `'${title}' reads as prose, not as a label`,
      'Keep it to one plain sentence of at most 80 bytes, and put the rest in --body-file',
    );
  }
  const existing = milestone.acs?.length ?? 0;
  const numbered = criteria.map((criterion, index) => ({ ...criterion, id: `AC-${existing + index + 1}` }));
  const phase = milestone.tdd === 'required' ? { tdd_phase: 'red' } : {};
  const edits = numbered.map(({ id, title }, index) => ({
    path: ['acs', existing + index],
    value: { id, title, status: 'open', ...phase },
  }));
  const { path, text } = editEntity(project, milestone, edits);
  const withHeadings = (body: string): string =>
    numbered
      .reduce((lines, criterion) => withCriterion(lines, criterion.id, blockOf(criterion.id, criterion)), linesOf(body))
      .join(lineEndOf(text));
  return {
    write: { path, text: editBody(text, path, withHeadings) },
    ids: numbered.map(({ id }) => `${milestone.id}/${id}`),
  };
}

export function addCriteria(
  project: Project,
  input: { milestone: string; title: string[]; bodyFile?: string[]; tests?: string },
): Change {
  const { title: titles, bodyFile: bodies = [] } = input;
  const milestone = requireEntity(project, input.milestone, 'milestone');
  if (bodies.length > 0 && bodies.length !== titles.length)
    throw invalid('give one --body-file for each --title, or none');
  const tests = testsTrailer(input.tests);
  if (tests && titles.length > 1) throw invalid('--tests goes with a single --title');
  if (tests && milestone.tdd !== 'required')
    throw invalid(`--tests needs tdd: required, which ${milestone.id} does not have`);

  const criteria = titles.map((title, index) => ({ title, text: checkBody(bodies[index] ?? '') }));
  const { write, ids } = appendCriteria(project, milestone, criteria);
  const range = [ids[0], ids.at(-1)].map((id) => id?.split('/')[1]).join('..');
  const what =
    ids.length === 1 ? `${ids[0]} ${quoted(titles[0] ?? '')}` : `${milestone.id} ${range} (${ids.length} criteria)`;
  return {
    subject: `aiwf add ac ${what}`,
    verb: 'add',
    entities: ids,
    trailers: { tests },
    writes: [write],
    metadata: { entity_id: milestone.id, ac_ids: ids },
  };
}
