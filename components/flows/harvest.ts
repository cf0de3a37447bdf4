import { defaultHarvestKind, HARVEST_KINDS, type HarvestKind } from '../../core/backlog/stash/harvest-kinds.ts';
import { criterionTitleFrom, titleFrom } from '../../core/kernel/writes/titles.ts';
import { isTerminal } from '../../core/model/entities/statuses.ts';
import type { Idea } from '../../core/model/records/idea.ts';
import { refused } from '../../core/platform/errors/aiwf-error.ts';
import { likelyDuplicates } from '../../core/reports/search/duplicates.ts';
import type { ResultOf } from '../../core/verbs.ts';
import type { Choice, Outcome } from '../store/question.ts';
import type { Asking } from '../store/ui.ts';
import { KIND_LABELS } from './create.ts';
import { choiceOf, pick, pickLive } from './pick.ts';
import { chosenIdeas } from './triage.ts';

const LABELS: Record<HarvestKind, string> = { ...KIND_LABELS, ac: 'a criterion of a milestone' };

function harvested({ results }: ResultOf<'stash harvest'>): string {
  const made = results.map(({ artifact }) => artifact.id).join(', ');
  return `${made} harvested from ${results.length > 1 ? `${results.length} ideas` : results[0]?.entry.id}`;
}

function askForTitle(ui: Asking<'marks'>, ideas: Idea[], as: HarvestKind | undefined, parent?: string): Outcome {
  const ids = ideas.map(({ id }) => id);
  const [idea] = ideas;
  if (!idea || ideas.length > 1) return ui.run('stash harvest', { ids, as, parent }, harvested);
  const title = titleFrom(idea.text, ui.snapshot.project.config.titleLimit);
  return ui.ask({
    title: `Title for ${idea.id} as ${as}${parent ? ` in ${parent}` : ''}`,
    text: as === 'ac' ? criterionTitleFrom(title) : title,
    answer: (typed) => ui.run('stash harvest', { ids, as, parent, title: typed.trim() }, harvested),
  });
}

function askForParent(ui: Asking<'marks'>, ideas: Idea[], as: HarvestKind): Outcome {
  const kind = as === 'milestone' ? 'epic' : as === 'ac' ? 'milestone' : undefined;
  if (!kind) return askForTitle(ui, ideas, as);
  return pickLive(ui, `In which ${kind}?`, [kind], ({ id }) => askForTitle(ui, ideas, as, id));
}

/** Enter for the kind, and Enter for the title. Several ideas keep the titles that their texts give them. */
export function harvest(ui: Asking<'marks'>): void {
  const ideas = chosenIdeas(ui);
  const defaults = new Set(ideas.map((idea) => defaultHarvestKind(idea)));
  const each: Choice = {
    name: 'each its own',
    label: 'epics from features and epics, gaps from the rest',
    pick: () => askForTitle(ui, ideas, undefined),
  };
  const kinds = HARVEST_KINDS.map(
    (as): Choice => ({ name: as, label: LABELS[as], pick: () => askForParent(ui, ideas, as) }),
  );
  ui.ask({
    title: `Harvest ${ideas.length > 1 ? `${ideas.length} ideas` : ideas[0]?.id} as`,
    choices: defaults.size > 1 ? [...kinds, each] : kinds,
    preferred: defaults.size > 1 ? each.name : [...defaults][0],
  });
}

/** The likely duplicates come first, and then whatever is open. */
export async function foldInto(ui: Asking<'marks'>, selected: Idea): Promise<void> {
  const { project } = ui.snapshot;
  const ideas = chosenIdeas(ui);
  const likely = (await likelyDuplicates(project, ideas[0] ?? selected)).flatMap(({ id }) => project.find(id) ?? []);
  const entities = [...new Set([...likely, ...project.entities.toReversed()])].filter((entity) => !isTerminal(entity));
  if (entities.length === 0)
    throw refused('nothing is open that it could be folded into', 'Enter harvests it as something new');
  const name = ideas.length > 1 ? `${ideas.length} ideas` : ideas[0]?.id;
  pick(ui, {
    title: `Fold ${name} into`,
    choices: entities.map(choiceOf),
    answer: (into) =>
      ui.run('stash harvest', { ids: ideas.map(({ id }) => id), into }, () => `${name} folded into ${into}`),
  });
}
