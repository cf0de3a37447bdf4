import { resolveActor } from '../history/actor.ts';
import type { Project } from '../project/project.ts';
import type { BodyWords } from './body-words.ts';
import type { Dates } from './dates.ts';

/** What a query is answered from. All of it is in memory, so an answer never waits. */
export interface QueryFacts {
  project: Project;
  /** The actor that `@me` stands for. */
  me?: string;
  /** Without them, no entity has a date. */
  dates?: Dates;
  /** Without them, words are sought in ids, titles and labels alone. */
  bodies?: BodyWords;
}

export type Needs = Partial<Record<'me' | 'dates' | 'bodies', boolean>>;

export async function loadFacts(project: Project, needs: Needs, actor?: string): Promise<QueryFacts> {
  const [me, dates, bodies] = await Promise.all([
    // Having no identity is a fault only once `@me` is asked for.
    needs.me ? resolveActor(project.root, actor).catch(() => undefined) : undefined,
    needs.dates ? import('./dates.ts').then(({ readDates }) => readDates(project)) : undefined,
    needs.bodies ? import('./body-words.ts').then(({ readBodyWords }) => readBodyWords(project)) : undefined,
  ]);
  return { project, me, dates, bodies };
}
