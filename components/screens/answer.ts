import { dispatch } from '../../core/dispatch.ts';
import { findTarget } from '../../core/model/project/lookup.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { VERBS } from '../../core/verbs.ts';
import { idsAnswered } from '../flows/answers.ts';
import type { Row } from '../store/row.ts';
import type { Screen } from '../store/ui.ts';
import { counted, read, targetRow } from './rows.ts';
import { shipmentRow } from './shipment-row.ts';
import { ideaRow } from './stash.ts';

function rowsOf(snapshot: Snapshot, id: string): Row[] {
  const { project } = snapshot;
  const target = findTarget(project, id);
  if (target) return [targetRow(snapshot, target)];
  const shipments = project.shipments
    .filter((shipment) => shipment.id === id)
    .map((shipment) => shipmentRow(snapshot, shipment));
  return [...project.ideas.filter((idea) => idea.id === id).map((idea) => ideaRow(project, idea)), ...shipments];
}

/** What a command lists. It is asked again whenever the plan changes. */
export const screen: Screen = {
  title: 'Answer',
  async rows(snapshot, { command }) {
    if (!command) return [];
    const { project, actor } = snapshot;
    const call = { root: project.root, cwd: project.root, actor };
    const { result } = await dispatch(command.name, VERBS[command.name], command.input, call);
    return counted(
      'Listed',
      (idsAnswered(project, result) ?? []).flatMap((id) => rowsOf(snapshot, id)),
    );
  },
  empty: ['Nothing meets all of its conditions any longer.', 'Esc goes back.'],
  keys: read('Read it at full size'),
};
