import { placeOfEntity } from '../../components/screens/status.ts';
import type { Place } from '../../components/store/row.ts';
import { requireTarget } from '../../core/model/project/lookup.ts';
import { requireIdea } from '../../core/model/records/find-idea.ts';
import { requireShipment } from '../../core/model/records/find-shipment.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { recordNamedBy, type Start } from './start-arguments.ts';

/** An id that names nothing is refused here, before the terminal is touched. */
export async function startingPlace({ project, worktrees }: Snapshot, { screen, id: typed }: Start): Promise<Place> {
  if (typed === undefined) return { screen: screen ?? 'status' };
  const record = recordNamedBy(typed, screen);
  if (record === 'idea') return { screen: 'stash', selected: requireIdea(project, typed).id };
  if (record === 'shipment') return { screen: 'queue', selected: requireShipment(project, typed).id };
  const { id, entity, criterion } = requireTarget(project, typed);
  if (screen === 'links') return { screen, subject: id };
  if (screen === 'worktrees') {
    const { rows } = await worktrees();
    return {
      screen,
      selected: rows.find(({ driver_entity_id = '' }) => project.find(driver_entity_id) === entity)?.path,
    };
  }
  if (criterion) return { screen: 'criteria', subject: entity.id, selected: id };
  return screen === 'queue' ? { screen, selected: id } : placeOfEntity(project, entity);
}
