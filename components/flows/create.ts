import type { Entity } from '../../core/model/entities/entity.ts';
import { type Kind, TDD_POLICIES } from '../../core/model/entities/kinds.ts';
import { isTerminal } from '../../core/model/entities/statuses.ts';
import { epicOf } from '../../core/model/graph/blockers.ts';
import type { InputFor } from '../../core/verbs.ts';
import type { Choice } from '../store/question.ts';
import { subjectOf } from '../store/row.ts';
import { selectedRow } from '../store/state.ts';
import type { Asking } from '../store/ui.ts';
import { pickLive } from './pick.ts';

type Needs = Asking<'select' | 'move'>;

export const KIND_LABELS: Record<Kind, string> = {
  gap: 'something missing or wrong',
  epic: 'a goal, made of milestones',
  milestone: 'one step of an epic',
  decision: 'a question to settle',
  adr: 'a decision about the architecture',
  contract: 'an interface that others rely on',
};

const TDD_LABELS = {
  none: 'no phases',
  advisory: 'phases are suggested',
  required: 'red, green, done before a criterion is met',
};

function askForTitle(ui: Needs, input: Omit<InputFor<'add'>, 'title'>): void {
  ui.ask({
    title: `Title of the new ${input.kind}${input.epic ? ` in ${input.epic}` : ''}`,
    text: '',
    async answer(title) {
      const { id } = await ui.run('add', { ...input, title: title.trim() });
      ui.select(id);
    },
  });
}

const askForMilestone = (ui: Needs, { id: epic }: Entity): void =>
  ui.ask({
    title: 'Are its tests written first?',
    choices: TDD_POLICIES.toReversed().map((tdd) => ({
      name: tdd,
      label: TDD_LABELS[tdd],
      pick: () => askForTitle(ui, { kind: 'milestone', epic, tdd }),
    })),
  });

/** A new milestone goes into the epic that the cursor is in. */
export function askForEntity(ui: Needs): void {
  const near = subjectOf(selectedRow(ui), 'target')?.entity;
  const epic = [near, near && epicOf(ui.snapshot.project, near)].find(
    (each) => each?.kind === 'epic' && !isTerminal(each),
  );
  const askForEpic = (): void => pickLive(ui, 'In which epic?', ['epic'], (chosen) => askForMilestone(ui, chosen));
  const choiceOf = (kind: Kind): Choice => {
    if (kind !== 'milestone') return { name: kind, label: KIND_LABELS[kind], pick: () => askForTitle(ui, { kind }) };
    if (!epic) return { name: kind, label: KIND_LABELS[kind], pick: askForEpic };
    return { name: kind, label: `in ${epic.id}  ${epic.title}`, pick: () => askForMilestone(ui, epic) };
  };
  const elsewhere = epic ? [{ name: 'milestone…', label: 'in another epic', pick: askForEpic }] : [];
  const choices = [...(Object.keys(KIND_LABELS) as Kind[]).map(choiceOf), ...elsewhere];
  ui.ask({ title: 'New', preferred: epic ? 'milestone' : (near?.kind ?? 'epic'), choices });
}

export function askForCriterion(ui: Needs, milestone: string): void {
  ui.ask({
    title: `New criterion of ${milestone}`,
    text: '',
    placeholder: 'what must be true, in a few words',
    async answer(title) {
      await ui.run('add ac', { milestone, title: [title.trim()] });
      ui.move(Number.POSITIVE_INFINITY);
    },
  });
}
