import { describeProgress, progressOf } from '../../core/model/entities/progress.ts';
import { askForCriterion } from '../flows/create.ts';
import { canPromote, promote } from '../flows/promote.ts';
import { on } from '../keys/binding.ts';
import type { Row } from '../store/row.ts';
import type { Screen } from '../store/ui.ts';
import { glyph, span } from '../text/line.ts';
import { section, targetRow } from './rows.ts';

export const screen: Screen = {
  title: 'Criteria',
  rows(snapshot, { subject = '' }) {
    const entity = snapshot.project.find(subject);
    const progress = progressOf(entity?.acs);
    if (!entity?.acs || !progress) return [];
    const rows = entity.acs.map(
      (criterion): Row => ({
        ...targetRow(snapshot, { id: `${entity.id}/${criterion.id}`, entity, criterion }),
        lead: [glyph(criterion.status), span(criterion.id.padEnd(7))],
      }),
    );
    return section(`${entity.title} · ${describeProgress(progress)}`, rows);
  },
  empty: [
    'This milestone has no criteria yet.',
    'They say what must be true before it is done.',
    'n adds one; Esc goes back.',
  ],
  keys: [
    ...on('target', [{ keys: ['Enter'], help: 'Promote the criterion, as p does', applies: canPromote, run: promote }]),
    { keys: ['n'], label: 'new', help: 'A new criterion', run: (ui) => askForCriterion(ui, ui.page.subject ?? '') },
  ],
};
