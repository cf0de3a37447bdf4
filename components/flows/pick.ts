import type { Entity } from '../../core/model/entities/entity.ts';
import { glyphOf } from '../../core/model/entities/glyphs.ts';
import type { Kind } from '../../core/model/entities/kinds.ts';
import { isTerminal } from '../../core/model/entities/statuses.ts';
import { statusOf } from '../../core/model/entities/transitions.ts';
import { findTarget, type Target } from '../../core/model/project/lookup.ts';
import type { Project } from '../../core/model/project/project.ts';
import { refused } from '../../core/platform/errors/aiwf-error.ts';
import type { Choice, Outcome, Question } from '../store/question.ts';
import { subjectOf } from '../store/row.ts';
import { markedOrSelected } from '../store/selection.ts';
import { selectedRow } from '../store/state.ts';
import type { Asking } from '../store/ui.ts';
import type { Line } from '../text/line.ts';

// Questions that several tasks ask.

export const choiceOf = ({ id, title, status }: Entity): Choice => ({ name: id, label: title, status });

/** By kind in the order given, and newest first. What was given up can stand for nothing, and is left out. */
export const entityChoices = (ui: Asking, ...kinds: Kind[]): Choice[] =>
  kinds.flatMap((kind) =>
    ui.snapshot.project
      .ofKind(kind)
      .filter(({ status }) => glyphOf(status)?.symbol !== '✗')
      .reverse()
      .map(choiceOf),
  );

/** Gives a glyph to each suggestion that names an entity or a criterion. */
export const withStatuses = (project: Project, suggestions: readonly Choice[]): Choice[] =>
  suggestions.map((suggestion) => {
    const target = findTarget(project, suggestion.name);
    return target ? { ...suggestion, status: statusOf(target) } : suggestion;
  });

/** A fuzzy picker. */
export const pick = (ui: Asking, question: Question & Required<Pick<Question, 'choices'>>): void =>
  ui.ask({ text: '', placeholder: 'type part of an id or a title', ...question });

/** Asks for an entity that is not finished, starting on the selection or on its epic. */
export function pickLive(
  ui: Asking,
  title: string,
  kinds: Kind[],
  answer: (entity: Entity) => Outcome,
  fits = (_entity: Entity) => true,
): void {
  const { project } = ui.snapshot;
  const live = kinds.flatMap((kind) => project.ofKind(kind)).filter((entity) => !isTerminal(entity) && fits(entity));
  if (live.length === 0)
    throw refused(`there is no open ${kinds.join(' or ')} that would do`, 'On screen 1, n adds one');
  const near = subjectOf(selectedRow(ui), 'target')?.entity;
  const preferred = [near, project.find(near?.parent ?? '')].find((entity) => entity && live.includes(entity))?.id;
  pick(ui, { title, preferred, choices: live.map((entity) => ({ ...choiceOf(entity), pick: () => answer(entity) })) });
}

export function confirm(ui: Asking, title: string, consequence: string, action: () => Outcome, details?: Line[]): void {
  ui.ask({
    title,
    details,
    choices: [
      { name: 'yes', label: consequence, pick: action },
      { name: 'no', label: 'change nothing' },
    ],
  });
}

export const askWhy = (ui: Asking, action: string, answer: (reason: string | undefined) => Outcome): void =>
  ui.ask({
    title: `${action}: why?`,
    text: '',
    placeholder: 'a reason, if you like',
    answer: (text) => answer(text || undefined),
  });

/** The marked entities and criteria, or else the selected one. */
export const chosenTargets = (ui: Asking<'marks'>): Target[] =>
  markedOrSelected(ui).flatMap((row) => subjectOf(row, 'target') ?? []);

export const chosenEntities = (ui: Asking<'marks'>): Entity[] =>
  chosenTargets(ui).flatMap(({ entity, criterion }) => (criterion ? [] : entity));

/** As a verb takes several. */
export const idsOf = (some: readonly { id: string }[]): string => some.map(({ id }) => id).join(',');

export const nameOf = (some: readonly { id: string }[]): string =>
  some.length > 1 ? `${some.length} items` : idsOf(some);
