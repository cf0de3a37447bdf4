import { referencesOf } from '../entities/entity.ts';
import { canonicalId, entityPart } from '../entities/ids.ts';
import { shortHash, wordsOf } from '../history/commit.ts';
import type { History } from '../history/history.ts';
import { compareInLoadOrder } from '../project/layout.ts';
import type { Target } from '../project/lookup.ts';
import type { Project } from '../project/project.ts';
import type { Link } from '../records/link.ts';
import { COMMIT_END } from './ends.ts';

/** Any connection between two things, however it came to be. */
export interface Relation extends Partial<Pick<Link, 'id' | 'note' | 'meta'>> {
  from: string;
  /** A link's type, a front matter key, or `mentions`. */
  type: string;
  to: string;
  origin: 'link' | 'field' | 'prose' | 'commit';
  /** Of a commit. */
  subject?: string;
  date?: string;
}

export const relationOf = ({ path: _path, ...link }: Link): Relation => ({ ...link, origin: 'link' });

/** Those that the files hold: references, then links, then mentions in prose. */
export function relationsIn(project: Pick<Project, 'entities' | 'links'>): Relation[] {
  const fields = project.entities.flatMap((entity) =>
    referencesOf(entity).map(
      ({ field, target }): Relation => ({ from: entity.id, type: field, to: canonicalId(target), origin: 'field' }),
    ),
  );
  const links = project.links.map(relationOf);
  const prose = project.entities.flatMap(({ id, mentions }) =>
    (mentions?.split(' ') ?? []).map((to): Relation => ({ from: id, type: 'mentions', to, origin: 'prose' })),
  );
  return [...fields, ...links, ...prose];
}

/** Whether an end is the given thing or a part of it: a milestone's criterion, or a file's symbol. */
export const isEndOn = (end: string, id: string): boolean =>
  end === id || (end.startsWith(id) && (entityPart(end) === id || end[id.length] === '#'));

export const relationsOf = (project: Project, id: string): Relation[] =>
  relationsIn(project).filter(({ from, to }) => isEndOn(from, id) || isEndOn(to, id));

/** Of an entity or criterion, its links and dependencies alone, for which few files have to be read. */
export function linksOf(project: Project, { id, entity }: Target): Relation[] {
  const near = [...new Set([entity, ...project.naming(entity.id)])].sort((a, b) => compareInLoadOrder(a.path, b.path));
  return relationsIn({ entities: near, links: project.linksOn(entity.id) }).filter(
    ({ from, type, to, origin }) =>
      (origin === 'link' || type === 'depends_on') && (isEndOn(from, id) || isEndOn(to, id)),
  );
}

/** The commits whose message names an entity, newest first. */
export function commitRelations(history: History, id: string): Relation[] {
  return history
    .about(`mention:${entityPart(id)}`)
    .filter((commit) => id === entityPart(id) || new RegExp(`${id}\\b`).test(wordsOf(commit)))
    .filter(({ hash }, index, all) => hash !== all[index - 1]?.hash)
    .reverse()
    .map(({ hash, subject, date }) => ({
      from: COMMIT_END + shortHash(hash),
      type: 'mentions',
      to: id,
      origin: 'commit',
      subject,
      date,
    }));
}
