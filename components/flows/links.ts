import { type Relation, relationsOf } from '../../core/model/graph/relations.ts';
import { LINK_TYPES, type LinkType } from '../../core/model/records/link.ts';
import { suggestionsFor } from '../../core/setup/completion/candidates.ts';
import { VERBS } from '../../core/verbs.ts';
import type { Outcome } from '../store/question.ts';
import { idOf } from '../store/row.ts';
import { selectedRow } from '../store/state.ts';
import type { Asking } from '../store/ui.ts';
import { pick, withStatuses } from './pick.ts';

type Needs = Asking<'page' | 'select' | 'say'>;

const TYPE_LABELS: Record<LinkType, string> = {
  related_to: 'has to do with',
  duplicate_of: 'says the same as',
  informs: 'is background for',
  supersedes: 'replaces',
  spike_ref: 'was explored in',
  implemented_by: 'is carried out by code, a commit or other work',
  depends_on: 'waits for',
};

const KEPT_IN = { field: "an entity's front matter", prose: "an entity's text", commit: "a commit's message" };

export const keyOf = ({ origin, from, type, to }: Relation): string => `${origin} ${from} ${type} ${to}`;

function askForEnd(ui: Needs, from: string, type: LinkType): void {
  const { project } = ui.snapshot;
  const linked = new Set(
    relationsOf(project, from).flatMap((each) => (each.from === from && each.type === type ? each.to : [])),
  );
  const ends = suggestionsFor(VERBS['link add'].parameters.to, project).filter(
    ({ name }) => name !== from && !linked.has(name),
  );
  pick(ui, {
    title: `${from} ${type}`,
    placeholder: 'an id or title; or file#symbol, commit:<hash>, repository:id',
    choices: withStatuses(project, ends),
    other: (text) => (/^\S*[#:./]\S+$/.test(text) ? { name: text, label: 'as typed' } : undefined),
    async answer(to) {
      const { link } = await ui.run('link add', { from, type, to });
      ui.select(keyOf(link));
    },
  });
}

export function askForLink(ui: Needs): void {
  const from = ui.page.subject ?? idOf(selectedRow(ui)) ?? '';
  const choices = LINK_TYPES.map((type) => ({
    name: type,
    label: TYPE_LABELS[type],
    pick: () => askForEnd(ui, from, type),
  }));
  ui.ask({ title: `New link from ${from}`, choices });
}

export function removeLink(ui: Needs, { id, from, type, to, origin }: Relation): Outcome {
  if (origin === 'link') return ui.run('link remove', { from: id ?? '' });
  if (type === 'depends_on') return ui.run('link remove', { from, type, to });
  return ui.say(`That one is part of ${KEPT_IN[origin]}, so d cannot remove it`);
}
