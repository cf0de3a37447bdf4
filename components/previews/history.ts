import { readLog, shortHash } from '../../core/model/history/commit.ts';
import { eventsOn, lineageOf } from '../../core/model/history/events.ts';
import { entityTopic } from '../../core/model/history/topics.ts';
import type { Target } from '../../core/model/project/lookup.ts';
import type { Project } from '../../core/model/project/project.ts';
import { describeUsage, usageOf } from '../../core/model/records/usage.ts';
import { commitChange } from '../../core/reports/activity/commit-change.ts';
import type { Snapshot } from '../../core/reports/watch/snapshot.ts';
import { withoutProgram } from '../store/commands.ts';
import type { Document } from '../store/row.ts';
import { diff } from '../text/code.ts';
import { dim, span } from '../text/line.ts';
import { markdown } from '../text/markdown.ts';
import { hanging } from '../text/wrap.ts';
import { subheading } from './parts.ts';

export async function historyPreview(snapshot: Snapshot, { id, entity, criterion }: Target): Promise<Document> {
  const lineage = criterion ? { ids: [id] } : lineageOf(snapshot.project, entity);
  const [history, usage] = await Promise.all([
    snapshot.history(lineage.ids.map(entityTopic)),
    criterion ? undefined : usageOf(snapshot.project, entity),
  ]);
  const events = eventsOn(history, lineage).reverse();
  return function* (width) {
    if (usage) yield* [...subheading('Usage'), [span(describeUsage(usage))]];
    if (events.length > 0) yield* subheading('History');
    for (const { date, detail, actor } of events)
      yield* hanging([dim(`${date.slice(0, 10)}  `)], [span(withoutProgram(detail)), dim(` ${actor}`)], width);
  };
}

/** What a commit changed in a few words, then its `message`, then its diff. */
export async function changePreview(project: Project, hash: string, message = ''): Promise<Document> {
  const { summary, diff: patch, truncated } = await commitChange(project, hash);
  return function* (width) {
    if (summary.length > 0) yield [];
    for (const line of summary) yield* hanging([dim('• ')], [span(line)], width);
    if (message) yield [];
    yield* markdown(message, width);
    if (patch) yield* diff(patch, width);
    if (truncated) yield* [[], [dim(`… git show ${shortHash(hash)} has the rest`)]];
  };
}

/** What follows a commit's subject. */
export async function commitPreview(project: Project, hash: string): Promise<Document> {
  const [commit] = await readLog(project.root, ['--max-count=1', '--ignore-missing', '--end-of-options', hash]);
  if (!commit) return () => [[span('This clone has no such commit', 'red')]];
  const change = await changePreview(project, commit.hash, commit.body.trim());
  return function* (width) {
    yield [dim(`${shortHash(commit.hash)} · ${commit.date.slice(0, 16).replace('T', ' ')}`)];
    yield* change(width);
  };
}
