import { describeProgress, progressOf } from '../../core/model/entities/progress.ts';
import { askForCriterion } from '../flows/create.ts';
import { chosenTargets } from '../flows/pick.ts';
import { canPromote, promote } from '../flows/promote.ts';
import { on } from '../keys/binding.ts';
import { ofStatus } from '../keys/everywhere.ts';
import type { Screen } from '../store/ui.ts';
import { criterionRows, section } from './rows.ts';

export const screen: Screen = {
  title: 'Criteria',
  rows(snapshot, { subject = '' }) {
    const entity = snapshot.project.find(subject);
    const progress = progressOf(entity?.acs);
    if (!entity?.acs || !progress) return [];
    return section(`${entity.title} · ${describeProgress(progress)}`, criterionRows(snapshot, entity));
  },
  empty: [
    'This milestone has no criteria yet.',
    'They say what must be true before it is done.',
    'n adds one; Esc goes back.',
  ],
  keys: [
    ...on('target', [
      {
        keys: ['Enter'],
        help: 'Promote the criterion, as p does',
        applies: (target) => canPromote([target]),
        run: (ui) => ofStatus(promote)(ui, chosenTargets(ui)),
      },
    ]),
    { keys: ['n'], label: 'new', help: 'A new criterion', run: (ui) => askForCriterion(ui, ui.page.subject ?? '') },
  ],
};
