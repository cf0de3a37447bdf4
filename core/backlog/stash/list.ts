import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { PRIORITIES, type Priority } from '../../model/entities/kinds.ts';
import { loadProject } from '../../model/project/load.ts';
import {
  asPriority,
  entryOf,
  type IdeaEntry,
  type IdeaPriority,
  inTriageOrder,
  requireIdea,
} from '../../model/records/find-idea.ts';
import type { IdeaKind } from '../../model/records/idea.ts';
import { page } from '../../platform/collections/page.ts';

interface ListInput {
  kind?: IdeaKind;
  priority?: IdeaPriority;
  groupByPriority?: boolean;
  limit?: number;
  all?: boolean;
}

export interface IdeaList {
  entries: IdeaEntry[];
  entries_by_priority?: Partial<Record<Priority, IdeaEntry[]>>;
}

export async function listIdeas(
  { root }: Context,
  { kind, priority, groupByPriority, limit, all }: ListInput,
): Promise<Report<IdeaList>> {
  const ideas = (await loadProject(root)).ideas.filter(
    (idea) =>
      (all || !idea.archived) && (!kind || idea.kind === kind) && (!priority || idea.priority === asPriority(priority)),
  );
  const entries = page(inTriageOrder(ideas), { limit }).map(entryOf);
  const groups = PRIORITIES.map((level) => [level, entries.filter((entry) => entry.priority === level)] as const);
  const entries_by_priority = groupByPriority
    ? Object.fromEntries(groups.filter(([, group]) => group.length > 0))
    : undefined;
  return { result: { entries, entries_by_priority }, metadata: { root, count: entries.length } };
}

export async function showIdea({ root }: Context, { id }: { id: string }): Promise<Report<{ entry: IdeaEntry }>> {
  return { result: { entry: entryOf(requireIdea(await loadProject(root), id)) }, metadata: { root } };
}
