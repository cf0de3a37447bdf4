import { keyboard } from '../../components/keys/table.ts';
import { loadScreens } from '../../components/screens/table.ts';
import type { Place } from '../../components/store/row.ts';
import { createUiStore, type UiStore } from '../../components/store/store.ts';
import type { Ui } from '../../components/store/ui.ts';
import { requireTarget } from '../../core/model/project/lookup.ts';
import { requireIdea } from '../../core/model/records/find-idea.ts';
import { requireShipment } from '../../core/model/records/find-shipment.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { recordNamedBy, type Start } from './start-arguments.ts';

/** An id that names nothing is refused here, before the terminal is touched. */
async function startingPlace(snapshot: Snapshot, screens: Ui['screens'], start: Start): Promise<Place> {
  const { project } = snapshot;
  const { screen = 'status', id: typed } = start;
  if (typed === undefined) return { screen };
  const record = recordNamedBy(typed, screen);
  if (record === 'idea') return { screen: 'stash', selected: requireIdea(project, typed).id };
  if (record === 'shipment') return { screen: 'queue', selected: requireShipment(project, typed).id };
  const target = requireTarget(project, typed);
  const { id, entity, criterion } = target;
  const place = (await screens.named(screen).placeOf?.(snapshot, target)) ?? { screen, selected: id };
  const isOwnPlace = screen === 'links' || screen === 'worktrees';
  return criterion && !isOwnPlace ? { screen: 'criteria', subject: entity.id, selected: id } : place;
}

/** The store of a session that starts there. */
export async function startUi(given: Pick<Ui, 'host' | 'size' | 'snapshot'>, start: Start): Promise<UiStore> {
  const screens = await loadScreens();
  return createUiStore({ ...given, screens, keyboard }, await startingPlace(given.snapshot, screens, start));
}
