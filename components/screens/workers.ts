import { readWorkers, type Worker } from '../../core/automation/work/board.ts';
import { findTarget } from '../../core/model/project/lookup.ts';
import { age } from '../../core/platform/text/age.ts';
import { compareText } from '../../core/platform/text/words.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { personTag } from '../previews/entity-tags.ts';
import { fact, header, subheading } from '../previews/parts.ts';
import type { Row } from '../store/row.ts';
import { dim, dotted, glyph, type Line, type Span, type Style, spaces, span } from '../text/line.ts';
import { shortAge } from '../text/tags.ts';
import { wrap } from '../text/wrap.ts';

const LOG_LINES = 24;

const PHASES: Record<Worker['phase'], { status: string; style: Style; next?: string }> = {
  claiming: { status: 'in_progress', style: 'dim' },
  working: { status: 'in_progress', style: 'yellow' },
  landing: { status: 'in_progress', style: 'green' },
  finished: { status: 'done', style: 'green', next: 'L lands it' },
  failed: {
    status: 'cancelled',
    style: 'red',
    next: '$ opens a shell there, and `aiwf work --retry` takes it up again',
  },
  interrupted: { status: 'open', style: 'yellow', next: 'The next `aiwf work` carries on with it' },
};

const phaseTag = ({ phase }: Worker): Span => span(phase, PHASES[phase].style);

function* workerPreview(worker: Worker, width: number): Iterable<Line> {
  const { id, title, actor, phase, since, reason, log, tail } = worker;
  yield* header(id, title, dotted(phaseTag(worker), personTag(actor), `since ${age(since)}`), width);
  const facts = { why: reason, next: PHASES[phase].next, log: phase === 'failed' && log };
  for (const [name, value] of Object.entries(facts)) if (value) yield* fact(name, value, width);
  yield* subheading('The end of its log');
  for (const line of tail.slice(-LOG_LINES)) yield* wrap([span(line)], width);
}

/** What `aiwf work` is doing or has left behind, each with the last line of its log. */
export function workerRows({ project }: Snapshot): Row[] {
  const workers = project.repository ? readWorkers(project.repository) : [];
  return workers
    .sort((a, b) => a.worker - b.worker || compareText(a.id, b.id))
    .flatMap((worker): Row[] => {
      const { id, title, phase, since, tail } = worker;
      const target = findTarget(project, id);
      return [
        {
          key: `worker ${id}`,
          subject: target && { kind: 'target', value: target, id, links: { screen: 'links', subject: id } },
          lead: [glyph(PHASES[phase].status), span(`${id}  `)],
          title: [span(title)],
          tags: () => [dim(shortAge(Date.parse(since))), phaseTag(worker)],
          preview: (width) => workerPreview(worker, width),
        },
        { lead: [spaces(4)], title: [dim(tail.at(-1) ?? '')] },
      ];
    });
}
