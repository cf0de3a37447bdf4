import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import type { Project } from '../project/project.ts';
import { loadFacts, type QueryFacts } from './facts.ts';
import { compileTerms, needsOf, type Query, wholeTermsIn } from './query.ts';
import { type Term, termOfCondition } from './terms.ts';

/** The flags by which a verb is given a query. They all hold together. */
export interface QueryFlags {
  query?: string;
  view?: string;
  where?: string[];
  area?: string;
  sort?: string;
  groupBy?: string;
}

async function termsOfView(project: Project, name: string): Promise<Term[]> {
  const { readView, requireViewPath } = await import('./views.ts');
  const { query, path } = readView(project.root, requireViewPath(project.root, name));
  try {
    return requireSound(project, query);
  } catch (error) {
    throw error instanceof AiwfError ? new AiwfError(error.code, `${path}: ${error.message}`, error.facts) : error;
  }
}

/** The terms of a query that could be answered, whoever asks it. */
export function requireSound(project: Project, text: string): Term[] {
  const terms = wholeTermsIn(text);
  compileTerms({ project, me: 'human/anyone' }, terms);
  return terms;
}

/** The one query that the flags make, with the facts that it needs and no others. */
export async function queryFrom(
  project: Project,
  { query = '', view, where = [], area, sort, groupBy }: QueryFlags,
  actor?: string,
): Promise<Query & { facts: QueryFacts }> {
  const terms = [
    ...(view === undefined ? [] : await termsOfView(project, view)),
    ...wholeTermsIn(query),
    ...[...where, ...(area ? [`area=${area}`] : [])].map(termOfCondition),
  ];
  const needs = needsOf(
    project,
    terms,
    [sort, groupBy].flatMap((keys) => keys?.split(',') ?? []),
  );
  const facts = await loadFacts(project, needs, actor);
  const compiled = compileTerms(facts, terms);
  return { ...compiled, sort: sort ?? compiled.sort, group: groupBy ?? compiled.group, facts };
}
