import { type Commit, readLog, shortHash } from '../../core/model/history/commit.ts';
import { eventsOn, lineageOf } from '../../core/model/history/events.ts';
import type { Target } from '../../core/model/project/lookup.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { withoutProgram } from '../store/commands.ts';
import type { Document } from '../store/row.ts';
import { dim, type Line, span } from '../text/line.ts';
import { hanging, wrap } from '../text/wrap.ts';
import { subheading } from './parts.ts';

export async function historyPreview(snapshot: Snapshot, { id, entity, criterion }: Target): Promise<Document> {
  const lineage = criterion ? [id] : lineageOf(snapshot.project, entity);
  const events = eventsOn(await snapshot.history(), lineage).reverse();
  return function* (width) {
    if (events.length > 0) yield* subheading('History');
    for (const { date, detail, actor } of events)
      yield* hanging([dim(`${date.slice(0, 10)}  `)], [span(withoutProgram(detail)), dim(` ${actor}`)], width);
  };
}

function* messageLines({ hash, date, body }: Commit, width: number): Iterable<Line> {
  yield [dim(`${shortHash(hash)} · ${date.slice(0, 16).replace('T', ' ')}`)];
  yield [];
  for (const line of body.trimEnd().split('\n')) yield* wrap([span(line)], width);
}

/** What follows a commit's subject. */
export async function commitPreview(root: string, hash: string): Promise<Document> {
  const [commit] = await readLog(root, ['--max-count=1', '--ignore-missing', '--end-of-options', hash]);
  return (width) => (commit ? messageLines(commit, width) : [[span('This clone has no such commit', 'red')]]);
}
