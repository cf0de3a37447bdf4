import { criterionTitleFrom } from '../../kernel/writes/titles.ts';
import { asSectionText } from '../../platform/documents/sections.ts';
import type { Mapping } from '../../platform/documents/values.ts';
import type { State } from '../item.ts';
import { withoutHeadings } from '../sources/markdown.ts';
import { asChecklist, paragraphs } from './body.ts';
import { type Entry, isClosed, type Job } from './entry.ts';
import { sortFields } from './fields.ts';
import { criterionState, STATUS } from './statuses.ts';

interface WrittenCriterion {
  title: string;
  status: string;
  /** What goes under its heading. */
  text: string;
}

function written(milestone: Entry, state: State, label: string, whole: string, more = ''): WrittenCriterion {
  const title = criterionTitleFrom(label);
  // Work that may yet be started needs text under each criterion, even if that only repeats the title.
  const isSaid = whole === title && (isClosed(milestone) || more.trim() !== '');
  const text = asSectionText(paragraphs(!isSaid && (whole || title), withoutHeadings(more))).replace(/^#/, '\\#');
  return { title, status: STATUS.criterion[criterionState(state, milestone.state)], text };
}

/** The criteria that a milestone is to gain, in the order of their ids. */
export function criteriaOf(milestone: Entry): WrittenCriterion[] {
  const own = milestone.isNew ? (milestone.item.criteria ?? []) : [];
  return [
    ...own.map(({ text, checked }) => written(milestone, checked ? 'done' : 'open', text, text)),
    ...milestone.residents.map(({ state, item: { title, writtenTitle = title, body, criteria } }) =>
      written(milestone, state, title, writtenTitle, paragraphs(body, asChecklist(criteria))),
    ),
  ];
}

/** The origins of the criteria that were items, which their milestone's fields file keeps. */
export const criterionSources = (job: Job, { residents }: Entry): Mapping =>
  Object.fromEntries(residents.map((criterion) => [criterion.id.split('/')[1], sortFields(job, criterion).source]));
