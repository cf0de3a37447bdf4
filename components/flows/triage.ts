import { PRIORITIES } from '../../core/model/entities/kinds.ts';
import { IDEA_KINDS, type Idea } from '../../core/model/records/idea.ts';
import type { Outcome } from '../store/question.ts';
import { subjectOf } from '../store/row.ts';
import { markedOrSelected } from '../store/selection.ts';
import type { Asking } from '../store/ui.ts';
import { confirm } from './pick.ts';

type Needs = Asking<'marks' | 'select' | 'say'>;

export const chosenIdeas = (ui: Asking<'marks'>): Idea[] =>
  markedOrSelected(ui).flatMap((row) => subjectOf(row, 'idea') ?? []);

export function askForIdea(ui: Needs): void {
  ui.ask({
    title: 'New idea',
    text: '',
    placeholder: 'a line will do; sort it out later',
    multiline: true,
    async answer(text) {
      const { entry } = await ui.run('stash add', { text });
      ui.select(entry.id);
    },
  });
}

export function reprioritise(ui: Needs, { id, priority: present }: Idea, key: string): Outcome {
  const priority = PRIORITIES[PRIORITIES.indexOf(present) + (key === '+' ? -1 : 1)];
  return priority ? ui.run('stash edit', { id, priority }) : ui.say(`${id} is already ${present}`);
}

export function askForKind(ui: Needs, { id, kind: preferred }: Idea): void {
  const choices = IDEA_KINDS.map((kind) => ({ name: kind, pick: () => ui.run('stash edit', { id, kind }) }));
  ui.ask({ title: `Kind of ${id}`, choices, preferred });
}

/** One idea goes without a question, since `u` brings it back. Several take a commit each, so it asks. */
export function drop(ui: Needs): Outcome {
  const ideas = chosenIdeas(ui);
  async function dropAll(): Promise<void> {
    for (const { id } of ideas) await ui.run('stash remove', { id });
  }
  return ideas.length > 1
    ? confirm(ui, `Drop ${ideas.length} ideas?`, 'a commit for each; they stay in the archive', dropAll)
    : dropAll();
}

export const deliberate = (ui: Needs, { id }: Idea): Outcome => ui.run('stash deliberate', { id });
