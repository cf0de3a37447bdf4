import type { Context, Report } from '../kernel/verbs/declaration.ts';
import { isPlanEnd } from '../model/graph/ends.ts';
import { commitRelations, relationsIn, relationsOf } from '../model/graph/relations.ts';
import { openHistory } from '../model/history/history.ts';
import { loadProject } from '../model/project/load.ts';
import { findTarget } from '../model/project/lookup.ts';
import type { CheckedRelation } from './check.ts';
import { resolveStoredEnd } from './resolve-end.ts';

export interface LinkList {
  /** What the links are of, if they are not all. */
  id?: string;
  links: CheckedRelation[];
  /** The title and status of each end that is an entity or criterion. */
  ends: Record<string, { title: string; status: string }>;
}

interface ListInput {
  id?: string;
  type?: string;
  check?: boolean;
  workspace?: string;
}

export async function listLinks(context: Context, input: ListInput): Promise<Report<LinkList>> {
  const { root } = context;
  const options = { ...context, workspace: input.workspace };
  const project = await loadProject(root);
  const id = input.id === undefined ? undefined : await resolveStoredEnd(project, input.id, options);
  const commits =
    id && isPlanEnd(id) && project.repository ? commitRelations(await openHistory(project.repository), id) : [];
  const all = id ? [...relationsOf(project, id), ...commits] : relationsIn(project);
  const links = all.filter(({ type }) => !input.type || type === input.type);

  const ends: LinkList['ends'] = {};
  for (const end of new Set([...(id ? [id] : []), ...links.flatMap(({ from, to }) => [from, to])])) {
    const target = findTarget(project, end);
    const found = target?.criterion ?? target?.entity;
    if (found) ends[end] = { title: found.title, status: found.status };
  }
  const metadata = { root, count: links.length };
  if (!input.check) return { result: { id, links, ends }, metadata };

  const { checkLinks, exitOf } = await import('./check.ts');
  const { Surroundings } = await import('./workspace/surroundings.ts');
  const surroundings = new Surroundings(options);
  const checked = await checkLinks(project, links, surroundings);
  const parsed = await surroundings.parsed();
  return { result: { id, links: checked, ends }, metadata: { ...metadata, parsed }, exit: exitOf(checked) };
}
