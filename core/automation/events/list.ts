import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { loadProject } from '../../model/project/load.ts';
import { page } from '../../platform/collections/page.ts';
import { invalid } from '../../platform/errors/aiwf-error.ts';
import { headCommit, type Repository } from '../../platform/git/repository.ts';
import { actsAt, actsAtHead, requireCommit } from './acts.ts';
import { noteListing, seenBy } from './consumers.ts';
import { eventsOf, type PlanEvent } from './event.ts';
import { marksOf, unseen } from './marks.ts';

interface EventsInput {
  since?: string;
  consumer?: string;
  limit?: number;
  follow?: boolean;
}

export interface Events {
  events: PlanEvent[];
  /** Whether `limit` left any out. */
  more: boolean;
}

async function startingMarks(repository: Repository, { since, consumer }: EventsInput): Promise<Set<string>> {
  const before = since === undefined ? [] : await actsAt(repository, [await requireCommit(repository, since)]);
  return new Set([...marksOf(before), ...(consumer === undefined ? [] : seenBy(repository, consumer))]);
}

export async function listEvents(context: Context, input: EventsInput): Promise<Report<Events>> {
  const { consumer, since, limit, follow } = input;
  if (follow && limit !== undefined) throw invalid('give --follow or --limit, not both');
  const project = await loadProject(context.root);
  const repository = project.requireRepository();
  const [seen, head] = await Promise.all([startingMarks(repository, input), headCommit(context.root)]);
  if (consumer !== undefined && head) noteListing(repository, consumer, head);
  if (follow) {
    const hasStart = consumer !== undefined || since !== undefined;
    await (await import('./follow.ts')).follow(context, project, hasStart ? seen : undefined);
    return { result: { events: [], more: false } };
  }
  const acts = unseen(await actsAtHead(repository), seen);
  // A commit is acknowledged whole, so it is listed whole.
  const commits = new Set(page([...new Set(acts.map(({ hash }) => hash))], { limit }));
  const shown = acts.filter(({ hash }) => commits.has(hash));
  return { result: { events: await eventsOf(project, shown), more: shown.length < acts.length } };
}
