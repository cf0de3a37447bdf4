import { CRITERION_HEADING, linesOf, stretches } from '../../platform/documents/sections.ts';
import type { Criterion, Entity } from '../entities/entity.ts';
import { TDD_POLICIES } from '../entities/kinds.ts';
import { isStatus } from '../entities/statuses.ts';
import { errorRule, type Finding, findingOn, type Rule, warningRule } from './finding.ts';

export const EMPTY_BODY: Rule = warningRule('entity-body-empty', 'write it, then commit with `aiwf edit-body <id>`');
const SHAPE = errorRule('acs-shape', 'correct the entry under acs; the n-th one has the id AC-n, a title and a status');
const POLICY = errorRule('acs-shape/tdd-policy', 'set one with `aiwf milestone tdd <id> --policy …`');
const PROSE = warningRule('acs-title-prose', 'keep the title a short label, and put the detail under its heading');
const TDD_AUDIT = errorRule('acs-tdd-audit', 'take it to the last phase with `aiwf promote <criterion> --phase …`');
const INCOMPLETE = errorRule('milestone-done-incomplete-acs', 'promote each to met or deferred, or cancel it, first');
const NO_HEADING = warningRule(
  'acs-body-coherence/missing-heading',
  'add the heading `### AC-n — <title>` to the body',
);
const ORPHAN_HEADING = warningRule('acs-body-coherence/orphan-heading', 'remove the heading, or run `aiwf add ac`');

export const CRITERION_TITLE_BYTES = 80;

/** Whether a criterion's title reads as a paragraph rather than a label. */
export const isProse = (title: string): boolean =>
  Buffer.byteLength(title) > CRITERION_TITLE_BYTES || /[\r\n`]|\*\*|__|\]\(|[.?!] [A-Z]/.test(title);

function onCriterion(
  milestone: Entity,
  criterion: Criterion,
  rule: Rule,
  message: string,
  more?: Partial<Finding>,
): Finding {
  const entity_id = criterion.id ? `${milestone.writtenId}/${criterion.id}` : milestone.writtenId;
  return findingOn(milestone, 'acs', rule, message, { entity_id, ...more });
}

function* entryFindings(milestone: Entity, criterion: Criterion, position: number): Iterable<Finding> {
  const { id, title, status, tdd_phase: phase } = criterion;
  const misshapen = (subcode: string, value: string, message: string): Finding =>
    onCriterion(milestone, criterion, SHAPE, message, { subcode, value });
  if (id !== `AC-${position}`)
    yield misshapen('id', id, `entry ${position} must have the id AC-${position}, not '${id}'`);
  if (!title.trim()) yield misshapen('title', '', `entry ${position} has no title`);
  if (!isStatus('criterion', status)) yield misshapen('status', status, `'${status}' is not a status of a criterion`);
  if (phase && !isStatus('phase', phase)) yield misshapen('tdd-phase', phase, `'${phase}' is not a phase`);
  if (status === 'met' && phase !== 'done' && (milestone.tdd === 'required' || milestone.tdd === 'advisory')) {
    const message = `${id} is met under tdd: ${milestone.tdd}, but its phase is ${phase ?? 'not set'}`;
    yield onCriterion(milestone, criterion, TDD_AUDIT, message, {
      severity: milestone.tdd === 'required' ? 'error' : 'warning',
    });
  }
}

function* headingFindings(milestone: Entity, criteria: Criterion[], body: string): Iterable<Finding> {
  const headings = new Set(linesOf(body).flatMap((line) => CRITERION_HEADING.exec(line)?.[1] ?? []));
  for (const criterion of criteria) {
    if (criterion.id && !headings.has(criterion.id)) {
      yield onCriterion(milestone, criterion, NO_HEADING, `${criterion.id} has no heading in the body`);
    }
  }
  for (const id of headings) {
    if (!criteria.some((criterion) => criterion.id === id)) {
      yield findingOn(milestone, 'acs', ORPHAN_HEADING, `the body has a heading for ${id}, which is not under acs`, {
        value: id,
      });
    }
  }
}

function emptyTextFindings(milestone: Entity, criteria: Criterion[], visibleBody: string): Finding[] {
  if (milestone.status === 'draft') return [];
  const texts = new Map(
    stretches(visibleBody, CRITERION_HEADING, /^#{2,3} /).map(({ heading, text }) => [heading, text]),
  );
  const isEmpty = (text: string | undefined): boolean => text !== undefined && !/^[ \t]*[^#\s]/m.test(text);
  return criteria
    .filter(({ id, status }) => status !== 'cancelled' && isEmpty(texts.get(id)))
    .map((criterion) =>
      onCriterion(milestone, criterion, EMPTY_BODY, `${criterion.id} has no text under its heading`, { subcode: 'ac' }),
    );
}

/** `visibleBody` is the body less its comments, or empty where empty sections do not matter. */
export function criteriaFindings(milestone: Entity, body: string, visibleBody: string): Finding[] {
  if (milestone.kind !== 'milestone') return [];
  const { acs: criteria = [], tdd } = milestone;
  const findings = criteria
    .filter(({ title }) => isProse(title))
    .map((criterion) => onCriterion(milestone, criterion, PROSE, `the title of ${criterion.id} reads as prose`));
  if (milestone.archived) return findings;

  if (tdd && !TDD_POLICIES.some((policy) => policy === tdd)) {
    findings.push(
      findingOn(milestone, 'tdd', POLICY, `'${tdd}' is not one of ${TDD_POLICIES.join(', ')}`, { value: tdd }),
    );
  }
  const open = criteria.filter(({ status }) => status === 'open').map(({ id }) => id);
  if (milestone.status === 'done' && open.length > 0) {
    findings.push(
      findingOn(
        milestone,
        'status',
        INCOMPLETE,
        `${milestone.id} is done, with criteria still open: ${open.join(', ')}`,
      ),
    );
  }
  return findings.concat(
    criteria.flatMap((criterion, index) => [...entryFindings(milestone, criterion, index + 1)]),
    [...headingFindings(milestone, criteria, body)],
    emptyTextFindings(milestone, criteria, visibleBody),
  );
}
