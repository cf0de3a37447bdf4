import { findTarget } from '../../core/model/project/lookup.ts';
import type { Screen } from '../store/ui.ts';
import { targetRow } from './rows.ts';

/** One entity or criterion at full size, whatever list it may be on. */
export const screen: Screen = {
  title: 'Reader',
  isText: true,
  rows(snapshot, { subject = '' }) {
    const target = findTarget(snapshot.project, subject);
    return target ? [targetRow(snapshot, target)] : [];
  },
  empty: ['It is no longer in the plan.', 'Esc goes back.'],
  keys: [],
};
