import { describeRollUp } from '../../core/backlog/queue/roll-up.ts';
import { shipmentProgress } from '../../core/backlog/shipments/progress.ts';
import { releaseNotes } from '../../core/backlog/shipments/release-notes.ts';
import type { Project } from '../../core/model/project/project.ts';
import { readBody } from '../../core/model/project/read-body.ts';
import type { Shipment } from '../../core/model/records/shipment.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { fact, header, itemList, subheading } from '../previews/parts.ts';
import { statusFacts } from '../previews/target.ts';
import type { Row } from '../store/row.ts';
import { glyph, type Line, span } from '../text/line.ts';
import { markdown } from '../text/markdown.ts';
import { progressTags } from '../text/tags.ts';

function* shipmentPreview(project: Project, shipment: Shipment, width: number): Iterable<Line> {
  const shown = shipmentProgress(project, shipment);
  yield* header(shown.id, shown.title, statusFacts(shown.status, describeRollUp(shown.progress)), width);
  for (const obstacle of shown.obstacles) yield* fact('in the way', obstacle, width);
  yield* itemList('Members', shown.members, width);
  yield* subheading('Release notes');
  yield* markdown(releaseNotes(shown, readBody(project, shipment)).replace(/^# .*/, ''), width);
}

export function shipmentRow({ project }: Snapshot, shipment: Shipment): Row {
  const { id, title, status } = shipment;
  const { done, total } = shipmentProgress(project, shipment).progress;
  return {
    key: id,
    subject: { kind: 'shipment', value: shipment, id },
    lead: [glyph(status), span(`${id}  `)],
    title: [span(title)],
    tags: () => progressTags(done, total),
    keywords: status,
    preview: (width) => shipmentPreview(project, shipment, width),
  };
}
