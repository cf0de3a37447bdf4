import { workflowFiles } from '../../automation/workflows/files.ts';
import type { Parameter } from '../../kernel/verbs/declaration.ts';
import { KINDS } from '../../model/entities/kinds.ts';
import { isTerminal, nextStatuses, statusesOf } from '../../model/entities/statuses.ts';
import { lifecycleOf, statusOf } from '../../model/entities/transitions.ts';
import { findTarget } from '../../model/project/lookup.ts';
import type { Project } from '../../model/project/project.ts';
import { readViews } from '../../model/query/views.ts';
import { gist, waitingIdeas } from '../../model/records/find-idea.ts';
import { declaredAreas } from '../../model/schema/areas.ts';
import { isMapping } from '../../platform/documents/values.ts';

export interface Suggestion {
  name: string;
  label?: string;
}

const named = (names: readonly string[]): Suggestion[] => [...new Set(names)].map((name) => ({ name }));

/** The statuses of the kind or id that was given, with the legal next ones first. */
function statuses(project: Project | undefined, given: Readonly<Record<string, unknown>>): Suggestion[] {
  const target = project && given.id ? findTarget(project, String(given.id)) : undefined;
  if (target)
    return named([...nextStatuses(lifecycleOf(target), statusOf(target)), ...statusesOf(lifecycleOf(target))]);
  const kind = KINDS.find((name) => name === String(given.kind));
  return named((kind ? [kind] : KINDS).flatMap(statusesOf));
}

function validators({ config: { raw } }: Project): Suggestion[] {
  const declared = isMapping(raw.contracts) && raw.contracts.validators;
  return named(isMapping(declared) ? Object.keys(declared).sort() : []);
}

/** The values to offer for a parameter, in the shell and in the palette. `given` holds the input so far. */
export function suggestionsFor(
  { choices, complete }: Parameter,
  project: Project | undefined,
  given: Readonly<Record<string, unknown>> = {},
): Suggestion[] {
  if (choices) return named(choices);
  if (typeof complete === 'object') return named(complete);
  if (complete === 'status') return statuses(project, given);
  if (!project) return [];
  if (complete === 'workflow') return named([...workflowFiles(project.root).keys()]);
  if (complete === 'area') return named(declaredAreas(project.config));
  if (complete === 'view') return readViews(project.root).views.map(({ name, query }) => ({ name, label: query }));
  if (complete === 'validator') return validators(project);
  if (complete === 'idea') return waitingIdeas(project).map(({ id, text }) => ({ name: id, label: gist(text) }));
  if (complete === 'shipment') return project.shipments.map(({ id, title }) => ({ name: id, label: title }));

  const kinds = complete === 'entity' || complete === 'target' ? KINDS : KINDS.filter((kind) => kind === complete);
  const liveFirst = project.ofKind(...kinds).sort((a, b) => Number(isTerminal(a)) - Number(isTerminal(b)));
  return liveFirst.flatMap(({ id, title, acs = [], archived }) => [
    { name: id, label: title },
    ...(complete === 'target' && !archived
      ? acs.map((criterion) => ({ name: `${id}/${criterion.id}`, label: criterion.title }))
      : []),
  ]);
}
