import type { Place } from '../../components/screens/screen.ts';
import { placeOfEntity } from '../../components/screens/status.ts';
import { requireTarget } from '../../core/project/lookup.ts';
import type { Project } from '../../core/project/project.ts';
import { requireShipment } from '../../core/shipments/lookup.ts';
import { requireIdea } from '../../core/stash/ideas.ts';
import type { Start } from './tui.ts';

/** An id that names nothing is refused here, before the terminal is touched. */
export function startingPlace(project: Project, { screen, id: typed }: Start): Place {
  if (typed === undefined) return { screen: screen ?? 'status' };
  if (screen === 'stash' || /^[0-9a-f]+$/i.test(typed))
    return { screen: 'stash', selected: requireIdea(project, typed).id };
  if (/^S-/i.test(typed)) return { screen: 'queue', selected: requireShipment(project, typed).id };
  const { id, entity, criterion } = requireTarget(project, typed);
  if (screen === 'links') return { screen, subject: id };
  if (criterion) return { screen: 'criteria', subject: entity.id, selected: id };
  return screen && screen !== 'status' ? { screen, selected: id } : placeOfEntity(project, entity);
}
