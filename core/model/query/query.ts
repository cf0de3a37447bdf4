import { AiwfError, invalid, missing } from '../../platform/errors/aiwf-error.ts';
import { hintsFor } from '../../platform/errors/hints.ts';
import { kindOfId, understandId } from '../entities/ids.ts';
import type { Project } from '../project/project.ts';
import { requireSortKeys } from './arrange.ts';
import { completeQuery } from './complete.ts';
import type { Needs, QueryFacts } from './facts.ts';
import { findKey, readerOf, requireKey, type Subject } from './keys.ts';
import { operatorOf, type Term, termsIn } from './terms.ts';
import { fitsFor } from './values.ts';
import { wordTest } from './words.ts';

export interface Query {
  /** A text stands for a row that is neither an entity nor an idea. It has words, and no keys. */
  matches(subject: Subject | string): boolean;
  /** Whether it says by itself if finished entities are wanted, so that a list should not hide them. */
  includesFinished: boolean;
  sort?: string;
  group?: string;
}

type Test = Query['matches'];

function keyTest(facts: QueryFacts, name: string, { values, literal }: Pick<Term, 'values' | 'literal'>): Test {
  const hint = literal ? undefined : 'To look for text with a colon, put it in double quotes';
  const key = requireKey(facts.project, name, undefined, hint);
  const read = readerOf(facts, key);
  const wanted = values.map((value) => fitsFor(key, value, facts, literal));
  const fits = (held: string): boolean => wanted.some((test) => test(held));
  if (wanted.length === 0) return (subject) => typeof subject === 'string' || read(subject).length === 0;
  return (subject) => typeof subject !== 'string' && read(subject).some(fits);
}

function testOf(facts: QueryFacts, term: Term): Test {
  const { key, values, literal } = term;
  if (!key) return wordTest(facts, values.join(), literal);
  const operator = operatorOf(facts.project, term);
  if (!operator) return keyTest(facts, key, term);
  const unset = values.map((name) => keyTest(facts, name, { values: [] }));
  return (subject) => unset.some((isUnset) => isUnset(subject) === (operator === 'no'));
}

function asksAboutFinished(project: Project, term: Term): boolean {
  const { key, values, negated } = term;
  if (!key) return !negated && kindOfId(understandId(values.join())) !== undefined;
  if (operatorOf(project, term) === 'has') return values.includes('closed');
  if (key === 'is')
    return values.some((state) => (negated ? ['open', 'archived'] : ['closed', 'archived']).includes(state));
  return !negated && (key === 'status' || key === 'id' || (key === 'closed' && findKey(project, key)?.type === 'date'));
}

export function compileTerms(facts: QueryFacts, terms: readonly Term[]): Query {
  const { project } = facts;
  const tests: Test[] = [];
  const order: Pick<Query, 'sort' | 'group'> = {};
  // Words go last, since they cost the most.
  for (const term of terms.toSorted((a, b) => Number(!a.key) - Number(!b.key))) {
    const { key, values, negated, literal } = term;
    const operator = operatorOf(project, term);
    if (key && values.length === 0 && !literal) {
      if (!operator) keyTest(facts, key, term);
      throw missing(`${key}: needs a value`, `no:${operator ? 'assignee' : key} finds those that have none`);
    }
    if (operator === 'sort' || operator === 'group') {
      if (negated) throw invalid(`${operator}: cannot be negated`, 'sort:-key reverses the order');
      if (operator === 'sort') requireSortKeys(project, values.join());
      else requireKey(project, values.join(), 'key to group by');
      order[operator] = values.join();
    } else {
      const test = testOf(facts, term);
      tests.push(negated ? (subject) => !test(subject) : test);
    }
  }
  return {
    matches: (subject) => tests.every((test) => test(subject)),
    includesFinished: terms.some((term) => asksAboutFinished(project, term)),
    ...order,
  };
}

/** Refuses a quote that is never closed. */
export function wholeTermsIn(text: string): Term[] {
  const terms = termsIn(text);
  const open = terms.find(({ hasOpenQuote }) => hasOpenQuote);
  if (open) throw invalid(`the double quote in ${open.text} is not closed`);
  return terms;
}

export const compileQuery = (facts: QueryFacts, text: string): Query => compileTerms(facts, wholeTermsIn(text));

/** For a query that is being typed. A term at fault is left out, and named unless it may yet be completed. */
export function draftQuery(facts: QueryFacts, text: string): Query & { problem?: string } {
  let problem: string | undefined;
  const sound = termsIn(text).filter((term) => {
    const isLast = term.start + term.text.length === text.length;
    if (isLast && (term.text === '-' || term.text === '@')) return false;
    try {
      return compileTerms(facts, [term]);
    } catch (error) {
      if (!(error instanceof AiwfError)) throw error;
      const mayBeCompleted = isLast && completeQuery(facts, text).options.length > 0;
      if (!mayBeCompleted) problem ??= [error.message, ...hintsFor(error).slice(0, 1)].join('. ');
      return false;
    }
  });
  return { ...compileTerms(facts, sound), problem };
}

/** What must be loaded to answer the terms, and to read the other keys. */
export function needsOf(project: Project, terms: readonly Term[], keys: readonly string[]): Needs {
  const named = [...keys, ...terms.flatMap((term) => (operatorOf(project, term) ? term.values : (term.key ?? [])))];
  return {
    me: terms.some(({ values }) => values.includes('@me')),
    dates: named.some((name) => findKey(project, name.replace(/^-/, ''))?.type === 'date'),
    bodies: terms.some(({ key, literal }) => !key && !literal),
  };
}
