import { runVerb } from '../../core/dispatch.ts';
import { isOpenShipment } from '../../core/model/records/shipment.ts';
import { plural } from '../../core/platform/text/words.ts';
import type { Hit } from '../../core/reports/search/search.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import type { Row } from '../store/row.ts';
import type { Screen } from '../store/ui.ts';
import { dim, spaces } from '../text/line.ts';
import { commitRow, entityRow, goThere, read, section } from './rows.ts';
import { shipmentRow } from './shipment-row.ts';
import { ideaRow } from './stash.ts';
import { placeOfEntity } from './status.ts';

const MOST_HITS = 100;

function hitRow(snapshot: Snapshot, { id, kind, title }: Hit): Row {
  const { project } = snapshot;
  const entity = project.find(id);
  if (entity) return { ...entityRow(snapshot, entity), place: placeOfEntity(project, entity) };
  const idea = kind === 'idea' && project.ideas.find((candidate) => candidate.id === id);
  if (idea)
    return {
      ...ideaRow(project, idea),
      place: idea.harvested_artifact_id ? undefined : { screen: 'stash', selected: id },
    };
  const shipment = project.shipments.find((candidate) => candidate.id === id);
  if (!shipment) return commitRow(project, id, title);
  const place = isOpenShipment(shipment) ? { screen: 'queue', selected: id } : undefined;
  return { ...shipmentRow(snapshot, shipment), place };
}

export const screen: Screen = {
  title: 'Search',
  crumb: (words) => `search '${words}'`,
  async rows(snapshot, { subject = '' }) {
    const { root } = snapshot.project;
    const { result } = await runVerb('search', { text: [subject], limit: MOST_HITS }, { root, cwd: root });
    const rows = result.hits.flatMap((hit) => [
      { ...hitRow(snapshot, hit), keywords: hit.snippet },
      ...(hit.snippet ? [{ lead: [spaces(4)], title: [dim(hit.snippet)] }] : []),
    ]);
    const count = plural(result.total_count, 'hit');
    return section(result.total_count > MOST_HITS ? `The best ${MOST_HITS} of ${count}` : count, rows);
  },
  empty: [
    'Nothing holds those words.',
    'Search reads titles, bodies, labels, ideas and history.',
    ': searches again; Esc goes back.',
  ],
  keys: [...goThere('Jump to the hit'), ...read()],
};
