import { resolveEnd } from '../../core/links/resolve-end.ts';
import { cancelTarget, isTerminal, nextStatuses } from '../../core/model/entities/statuses.ts';
import { lifecycleOf, statusOf } from '../../core/model/entities/transitions.ts';
import { COMMIT_END } from '../../core/model/graph/ends.ts';
import type { Target } from '../../core/model/project/lookup.ts';
import { resolverNeeded } from '../../core/planning/resolvers.ts';
import { plural } from '../../core/platform/text/words.ts';
import type { Choice, Outcome } from '../store/question.ts';
import type { Asking } from '../store/ui.ts';
import { askWhy, confirm, entityChoices, pick } from './pick.ts';

const statusesAfter = (target: Target): readonly string[] => nextStatuses(lifecycleOf(target), statusOf(target));

const phasesAfter = ({ criterion }: Target): readonly string[] =>
  criterion?.status === 'open' ? nextStatuses('phase', criterion.tdd_phase ?? '') : [];

export const canPromote = (target: Target): boolean => statusesAfter(target).length > 0;
export const canCancel = (target: Target): boolean => Boolean(cancelTarget(lifecycleOf(target), statusOf(target)));

function askWhatAddressed(ui: Asking, id: string): void {
  const byCommit = (name: string, label: string): Choice => ({
    name,
    label,
    status: '',
    async pick() {
      const hash = (await resolveEnd(ui.snapshot.project, COMMIT_END + name)).slice(COMMIT_END.length);
      await ui.run('promote', { id, status: 'addressed', byCommit: [hash] });
    },
  });
  const others = entityChoices(ui, 'milestone', 'epic', 'decision', 'adr', 'contract', 'gap').filter(
    ({ name }) => name !== id,
  );
  pick(ui, {
    title: `What addressed ${id}?`,
    placeholder: "an entity's id or title, or a commit's hash",
    choices: [byCommit('HEAD', 'the newest commit'), ...others],
    other: (text) => (/^[0-9a-f]{6,}$/i.test(text) ? byCommit(text, 'the commit with this hash') : undefined),
    answer: (by) => ui.run('promote', { id, status: 'addressed', by: [by] }),
  });
}

function promoteTo(ui: Asking, target: Target, status: string): Outcome {
  const { id, entity } = target;
  const resolver = resolverNeeded(target, status);
  if (resolver === 'by') return askWhatAddressed(ui, id);
  if (resolver === 'superseded-by') {
    const choices = entityChoices(ui, 'adr').filter(({ name }) => name !== id);
    const answer = (supersededBy: string): Outcome => ui.run('promote', { id, status, supersededBy });
    return pick(ui, { title: `Which ADR replaces ${id}?`, choices, answer });
  }
  const live =
    status === 'done' ? ui.snapshot.project.milestonesOf(entity).filter((milestone) => !isTerminal(milestone)) : [];
  if (live.length === 0) return ui.run('promote', { id, status });
  return confirm(ui, `${id} has ${plural(live.length, 'open milestone')}. Close all of it?`, 'in one commit', () =>
    ui.run('promote', { id, status, cascade: true }),
  );
}

export function promote(ui: Asking, target: Target): void {
  const { id, entity } = target;
  const statuses = statusesAfter(target).map((status): Choice => ({ name: status, status }));
  const phases = phasesAfter(target).map(
    (phase): Choice => ({
      name: phase,
      label: 'test-first phase',
      status: '',
      pick: () => ui.run('promote', { id, phase }),
    }),
  );
  const isTestFirst = entity.tdd === 'required' || entity.tdd === 'advisory';
  ui.ask({
    title: `Promote ${id} from ${statusOf(target)} to`,
    choices: isTestFirst ? [...phases, ...statuses] : [...statuses, ...phases],
    answer: (status) => promoteTo(ui, target, status),
  });
}

export const cancel = (ui: Asking, { id }: Target): void =>
  askWhy(ui, `Cancel ${id}`, (reason) => ui.run('cancel', { id, reason }));
