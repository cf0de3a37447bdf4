import { PRIORITIES } from '../../core/model/entities/kinds.ts';
import type { Project } from '../../core/model/project/project.ts';
import { gist } from '../../core/model/records/find-idea.ts';
import { IDEA_KINDS, type Idea, statusOfIdea } from '../../core/model/records/idea.ts';
import { memoized } from '../../core/platform/collections/memoized.ts';
import { compareText } from '../../core/platform/text/words.ts';
import type { Choice, Outcome } from '../store/question.ts';
import { subjectOf } from '../store/row.ts';
import { markedOrSelected } from '../store/selection.ts';
import type { Asking } from '../store/ui.ts';
import { confirm, pick } from './pick.ts';

type Needs = Asking<'marks' | 'select' | 'say'>;

export const chosenIdeas = (ui: Asking<'marks'>): Idea[] =>
  markedOrSelected(ui)
    .flatMap((row) => subjectOf(row, 'idea') ?? [])
    .filter(({ archived }) => !archived);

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

/** The last to be dropped first. */
export const droppedIn: (project: Project) => Idea[] = memoized(({ ideas }: Project) =>
  ideas
    .filter((idea) => statusOfIdea(idea) === 'dropped')
    .sort((a, b) => compareText(b.removed_at ?? '', a.removed_at ?? '')),
);

export const droppedChoices = (project: Project): Choice[] =>
  droppedIn(project).map(({ id, text }) => ({ name: id, label: gist(text) }));

export const restore = (ui: Needs, id: string): Outcome => ui.run('stash restore', { id }).then(() => ui.select(id));

export const askWhatToRestore = (ui: Needs): void =>
  pick(ui, { title: 'Bring back', choices: droppedChoices(ui.snapshot.project), answer: (id) => restore(ui, id) });
