import { resolveEnd } from '../../core/links/resolve-end.ts';
import { cancelTarget, nextStatuses } from '../../core/model/entities/statuses.ts';
import { lifecycleOf, statusOf } from '../../core/model/entities/transitions.ts';
import { COMMIT_END } from '../../core/model/graph/ends.ts';
import { unfinishedMilestonesOf } from '../../core/model/graph/stranded.ts';
import { shortHash } from '../../core/model/history/commit.ts';
import type { Target } from '../../core/model/project/lookup.ts';
import { resolverNeeded } from '../../core/planning/resolvers.ts';
import { refused } from '../../core/platform/errors/aiwf-error.ts';
import { age } from '../../core/platform/text/age.ts';
import { plural } from '../../core/platform/text/words.ts';
import { recentCodeCommits } from '../../core/reports/activity/code-commits.ts';
import type { InputFor } from '../../core/verbs.ts';
import type { Choice, Outcome } from '../store/question.ts';
import type { Asking } from '../store/ui.ts';
import { glyph, span } from '../text/line.ts';
import { askWhy, confirm, entityChoices, idsOf, nameOf, pick } from './pick.ts';

type Needs = Asking<'clearMarks'>;

const COMMITS_OFFERED = 8;

const statusesAfter = (target: Target): readonly string[] => nextStatuses(lifecycleOf(target), statusOf(target));

const phasesAfter = ({ criterion }: Target): readonly string[] =>
  criterion?.status === 'open' ? nextStatuses('phase', criterion.tdd_phase ?? '') : [];

/** The steps that every one of them can take. */
const shared = ([first, ...others]: Target[], stepsOf: (target: Target) => readonly string[]): string[] =>
  (first ? stepsOf(first) : []).filter((step) => others.every((target) => stepsOf(target).includes(step)));

export const canPromote = (targets: Target[]): boolean => targets.some((target) => statusesAfter(target).length > 0);
export const canCancel = (targets: Target[]): boolean =>
  targets.some((target) => cancelTarget(lifecycleOf(target), statusOf(target)));

const promoteAll = (ui: Needs, targets: Target[], input: Omit<InputFor<'promote'>, 'id'>): Outcome =>
  ui.run('promote', { ...input, id: idsOf(targets) }).then(ui.clearMarks);

async function askWhatAddressed(ui: Needs, gaps: Target[]): Promise<void> {
  const { project } = ui.snapshot;
  const status = 'addressed';
  const byCommit = (name: string, label: string): Choice => ({
    name,
    label,
    status: '',
    async pick() {
      const hash = (await resolveEnd(project, COMMIT_END + name)).slice(COMMIT_END.length);
      await promoteAll(ui, gaps, { status, byCommit: [hash] });
    },
  });
  const commits = await recentCodeCommits(project, COMMITS_OFFERED);
  const others = entityChoices(ui, 'milestone', 'epic', 'decision', 'adr', 'contract', 'gap');
  pick(ui, {
    title: `What addressed ${nameOf(gaps)}?`,
    placeholder: "an entity's id or title, or a commit's hash",
    choices: [
      ...commits.map(({ hash, subject, date }) => byCommit(shortHash(hash), `${subject} · ${age(date)}`)),
      ...others.filter(({ name }) => gaps.every(({ id }) => id !== name)),
    ],
    other: (text) => (/^[0-9a-f]{6,}$/i.test(text) ? byCommit(text, 'the commit with this hash') : undefined),
    answer: (by) => promoteAll(ui, gaps, { status, by: [by] }),
  });
}

/** Closing an epic closes its live milestones too, so they are listed first. */
function withLiveMilestones(ui: Needs, targets: Target[], action: string, then: (cascade?: true) => Outcome): Outcome {
  const live = targets.flatMap(({ entity }) =>
    entity.kind === 'epic' ? unfinishedMilestonesOf(ui.snapshot.project, entity) : [],
  );
  if (live.length === 0) return then();
  const title = `${nameOf(targets)} ${targets.length > 1 ? 'have' : 'has'} ${plural(live.length, 'open milestone')}. ${action} all of it?`;
  const details = live.map(({ id, title: name, status }) => [glyph(status), span(`${id}  ${name}`)]);
  return confirm(ui, title, 'in one commit', () => then(true), details);
}

export function promoteTo(ui: Needs, targets: Target[], status: string): Outcome {
  const resolver = targets.map((target) => resolverNeeded(target, status)).find(Boolean);
  if (resolver === 'by') return askWhatAddressed(ui, targets);
  if (resolver === 'superseded-by') {
    const choices = entityChoices(ui, 'adr').filter(({ name }) => targets.every(({ id }) => id !== name));
    if (choices.length === 0) throw refused('there is no other ADR to replace it', 'On screen 1, n adds one');
    const answer = (supersededBy: string): Outcome => promoteAll(ui, targets, { status, supersededBy });
    return pick(ui, { title: `Which ADR replaces ${nameOf(targets)}?`, choices, answer });
  }
  if (status !== 'done' && status !== 'cancelled') return promoteAll(ui, targets, { status });
  return withLiveMilestones(ui, targets, status === 'done' ? 'Close' : 'Cancel', (cascade) =>
    promoteAll(ui, targets, { status, cascade }),
  );
}

export function promote(ui: Needs, targets: Target[]): void {
  const statuses = shared(targets, statusesAfter).map((status): Choice => ({ name: status, status }));
  const phases = shared(targets, phasesAfter).map(
    (phase): Choice => ({
      name: phase,
      label: 'test-first phase',
      status: '',
      pick: () => promoteAll(ui, targets, { phase }),
    }),
  );
  const present = [...new Set(targets.map(statusOf))].join(' and ');
  if (statuses.length === 0)
    throw refused(`no status can follow for all of them: they are ${present}`, 'Mark items of one kind and status');
  const isTestFirst = targets.some(({ entity }) => entity.tdd === 'required' || entity.tdd === 'advisory');
  ui.ask({
    title: `Promote ${nameOf(targets)} from ${present} to`,
    choices: isTestFirst ? [...phases, ...statuses] : [...statuses, ...phases],
    answer: (status) => promoteTo(ui, targets, status),
  });
}

export const cancel = (ui: Needs, targets: Target[]): Outcome =>
  withLiveMilestones(ui, targets, 'Cancel', (cascade) =>
    askWhy(ui, `Cancel ${nameOf(targets)}`, (reason) =>
      ui.run('cancel', { id: idsOf(targets), reason, cascade }).then(ui.clearMarks),
    ),
  );
