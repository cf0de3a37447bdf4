import type { Criterion } from '../../model/entities/entity.ts';
import { isStatus } from '../../model/entities/statuses.ts';
import { type Commit, trailersOf } from '../../model/history/commit.ts';
import { eventOf } from '../../model/history/events.ts';
import type { TestCounts } from '../../model/history/test-counts.ts';
import { day } from './activity.ts';
import { anchorOf, badge, list, tag, titleText } from './elements.ts';
import { type Content, type Html, html } from './html.ts';

const describeTests = ({ pass, fail, skip }: TestCounts): string => `${pass} passed, ${fail} failed, ${skip} skipped`;

/** Its test-first phases in the order that they were reached, and any test counts that were recorded. */
function timeline(commits: readonly Commit[], { id }: Criterion): Content {
  const steps = commits
    .filter((commit) => trailersOf(commit, 'entity').some((subject) => subject.endsWith(`/${id}`)))
    .map(eventOf)
    .filter(({ to = '', tests }) => tests || isStatus('phase', to));
  return list(
    'timeline',
    steps.map(
      ({ to, verb, date, tests }) => html`<b>${to ?? verb}</b> ${day(date)}${tests && ` (${describeTests(tests)})`}`,
    ),
  );
}

export function criterionCard(commits: readonly Commit[], criterion: Criterion, text?: Html): Html {
  const { id, title, status, tdd_phase } = criterion;
  return html`<section class="criterion" id="${anchorOf(criterion)}">
<header><h3><a class="id" href="#${anchorOf(criterion)}">${id}</a> ${titleText(title)}</h3>
<span>${tag(tdd_phase && `phase: ${tdd_phase}`)} ${badge(status)}</span></header>
${text}${timeline(commits, criterion)}</section>\n`;
}
