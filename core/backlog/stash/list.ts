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
  everywhere?: boolean;
}

/** `branch` is set on an idea that only another branch has. */
export type ListedIdea = IdeaEntry & { branch?: string };

export interface IdeaList {
  entries: ListedIdea[];
  entries_by_priority?: Partial<Record<Priority, ListedIdea[]>>;
}

export async function listIdeas(
  { root, above }: Context,
  { kind, priority, groupByPriority, limit, all, everywhere }: ListInput,
): Promise<Report<IdeaList>> {
  const own = await loadProject(root);
  const project = everywhere ? await above.everywhere(own) : own;
  const ideas = project.ideas.filter(
    (idea) =>
      (all || !idea.archived) && (!kind || idea.kind === kind) && (!priority || idea.priority === asPriority(priority)),
  );
  const entries = page(inTriageOrder(ideas), { limit }).map((idea) => ({
    ...entryOf(idea),
    branch: project.files.get(idea.path)?.from?.branch,
  }));
  const groups = PRIORITIES.map((level) => [level, entries.filter((entry) => entry.priority === level)] as const);
  const entries_by_priority = groupByPriority
    ? Object.fromEntries(groups.filter(([, group]) => group.length > 0))
    : undefined;
  return { result: { entries, entries_by_priority }, metadata: { root, count: entries.length } };
}

export async function showIdea({ root }: Context, { id }: { id: string }): Promise<Report<{ entry: IdeaEntry }>> {
  return { result: { entry: entryOf(requireIdea(await loadProject(root), id)) }, metadata: { root } };
}
