import { placeOfView } from '../../components/flows/queries.ts';
import { soundKeymap } from '../../components/keys/keymap.ts';
import { keyboard, keySets } from '../../components/keys/table.ts';
import { loadScreens } from '../../components/screens/table.ts';
import type { Place } from '../../components/store/row.ts';
import { createUiStore, type UiStore } from '../../components/store/store.ts';
import type { Ui } from '../../components/store/ui.ts';
import { requireTarget } from '../../core/model/project/lookup.ts';
import { readView, requireViewPath } from '../../core/model/query/views.ts';
import { requireIdea } from '../../core/model/records/find-idea.ts';
import { requireShipment } from '../../core/model/records/find-shipment.ts';
import { invalid } from '../../core/platform/errors/aiwf-error.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import type { Settings } from './settings.ts';
import { recordNamedBy, type Start } from './start-arguments.ts';

function placeOfQuery(root: string, tabs: readonly string[], { screen, view, query }: Start): Place {
  if (view === undefined && query === undefined) return { screen: screen ?? 'status' };
  const saved = view === undefined ? undefined : readView(root, requireViewPath(root, view));
  return placeOfView(tabs, { screen: screen ?? saved?.screen, query: `${saved?.query ?? ''} ${query ?? ''}`.trim() });
}

/** An id that names nothing is refused here, before the terminal is touched. */
export async function startingPlace(snapshot: Snapshot, screens: Ui['screens'], start: Start): Promise<Place> {
  const { project } = snapshot;
  const { screen = 'status', id: typed } = start;
  if (typed === undefined) return placeOfQuery(project.root, screens.tabs, start);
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
export async function startUi(
  given: Pick<Ui, 'host' | 'size' | 'snapshot'>,
  start: Start,
  settings: Settings,
): Promise<UiStore> {
  const screens = await loadScreens();
  const { keymap, problems } = soundKeymap(settings.keymap, keySets(screens, screens.all));
  let viewFault: unknown;
  const place = await startingPlace(given.snapshot, screens, start).catch((fault) => {
    if (start.id !== undefined) throw fault;
    viewFault = fault;
    return placeOfView(screens.tabs, { screen: start.screen, query: start.query ?? '' });
  });
  const store = await createUiStore({ ...given, screens, keymap, keyboard }, place);
  if (viewFault) store.getState().refuse(viewFault);
  const faults = [...settings.problems, ...problems];
  if (faults.length > 0) store.getState().refuse(invalid(faults.join('\n'), `The rest of ${settings.file} holds`));
  return store;
}
