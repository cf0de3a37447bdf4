import { openHistory } from '../history/history.ts';
import { loadProject } from '../project/load.ts';
import { findTarget } from '../project/lookup.ts';
import type { Context, Report } from '../verbs/declaration.ts';
import { isPlanEnd } from './ends.ts';
import { commitRelations, type Relation, relationsIn, relationsOf } from './relations.ts';
import { resolveEnd } from './resolve-end.ts';

export interface LinkList {
  /** What the links are of, if they are not all. */
  id?: string;
  links: Relation[];
  /** The title and status of each end that is an entity or criterion. */
  ends: Record<string, { title: string; status: string }>;
}

export async function listLinks({ root }: Context, input: { id?: string; type?: string }): Promise<Report<LinkList>> {
  const project = await loadProject(root);
  const id = input.id === undefined ? undefined : await resolveEnd(project, input.id);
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
  return { result: { id, links, ends }, metadata: { root, count: links.length } };
}
