import { AiwfError, refused } from '../../platform/errors/aiwf-error.ts';
import { DAY } from '../../platform/text/age.ts';
import { compareText, cutAtWord } from '../../platform/text/words.ts';
import { PRIORITIES, type Priority } from '../entities/kinds.ts';
import type { Project } from '../project/project.ts';
import type { Idea } from './idea.ts';

export interface IdeaEntry extends Omit<Idea, 'archived' | 'path'> {
  age_days: number;
}

/** `critical` is backlogit's name for `urgent`. */
export type IdeaPriority = Priority | 'critical';
export const asPriority = (priority: IdeaPriority): Priority => (priority === 'critical' ? 'urgent' : priority);

const createdAt = (idea: Idea): number => Date.parse(idea.created_at ?? '') || 0;

export function entryOf(idea: Idea): IdeaEntry {
  const { archived: _archived, path: _path, ...entry } = idea;
  return { ...entry, age_days: createdAt(idea) && Math.max(0, Math.floor((Date.now() - createdAt(idea)) / DAY)) };
}

/** By priority, then oldest first. */
export const inTriageOrder = (ideas: readonly Idea[]): Idea[] =>
  ideas.toSorted(
    (a, b) =>
      PRIORITIES.indexOf(a.priority) - PRIORITIES.indexOf(b.priority) ||
      createdAt(a) - createdAt(b) ||
      compareText(a.id, b.id),
  );

export const waitingIdeas = (project: Project): Idea[] =>
  inTriageOrder(project.ideas.filter(({ archived }) => !archived));

export const firstLine = (text: string): string => /\S.*/.exec(text)?.[0] ?? '';

export const gist = (text: string): string => cutAtWord(firstLine(text).slice(0, 200), 60);

/** The idea with an id, typed in any case and as any unique prefix. By default a waiting idea wins over one that has gone. */
export function requireIdea(project: Project, typed: string, { preferArchived = false } = {}): Idea {
  const given = typed.trim().toUpperCase();
  const matching = given ? project.ideas.filter(({ id }) => id.startsWith(given)) : [];
  const preferred = matching.filter(({ archived }) => archived === preferArchived);
  const [idea, ...others] = preferred.length > 0 ? preferred : matching;
  if (!idea) {
    throw new AiwfError('USER.INPUT.UNKNOWN_ID', `no idea is named ${typed}`, {
      details: { id: typed },
      nearest: { given, among: waitingIdeas(project).map(({ id, text }) => ({ name: id, label: gist(text) })) },
      hint: '`aiwf stash list --all` lists every idea',
    });
  }
  if (others.length === 0) return idea;
  const candidates = [idea, ...others].map(({ id, text }) => `${id} ${gist(text)}`);
  throw new AiwfError('USER.INPUT.AMBIGUOUS', `${typed} is the start of several ideas' ids`, {
    details: { candidates },
    hint: 'Type more of the id',
  });
}

export function requireWaitingIdea(project: Project, typed: string): Idea {
  const idea = requireIdea(project, typed);
  if (!idea.archived) return idea;
  const fate = idea.harvested_artifact_id ? `harvested as ${idea.harvested_artifact_id}` : 'removed';
  throw refused(`${idea.id} was already ${fate}`, `Bring it back with \`aiwf stash restore ${idea.id}\``);
}
