import { describeProgress, progressOf } from '../../core/model/entities/progress.ts';
import { askForCriterion } from '../flows/create.ts';
import { canPromote, promote } from '../flows/promote.ts';
import { onRowsWith } from '../keys/binding.ts';
import { currentPage } from '../store/page.ts';
import type { Row, Screen } from '../store/row.ts';
import { glyph, span } from '../text/line.ts';
import { section, targetRow } from './rows.ts';

export const criteriaScreen: Screen = {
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
    onRowsWith('target', {
      keys: ['Enter'],
      help: 'Promote the criterion, as p does',
      applies: canPromote,
      run: promote,
    }),
    {
      keys: ['n'],
      label: 'new',
      help: 'A new criterion',
      run: (ui) => askForCriterion(ui, currentPage(ui).subject ?? ''),
    },
  ],
};
