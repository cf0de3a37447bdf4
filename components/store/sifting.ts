import type { Entity } from '../../core/model/entities/entity.ts';
import { grouped, sorted } from '../../core/model/query/arrange.ts';
import type { QueryFacts } from '../../core/model/query/facts.ts';
import { draftQuery, type Query } from '../../core/model/query/query.ts';
import { termsIn } from '../../core/model/query/terms.ts';
import type { Idea } from '../../core/model/records/idea.ts';
import { groupBy } from '../../core/platform/collections/group-by.ts';
import { memoized } from '../../core/platform/collections/memoized.ts';
import { restyled, textOf } from '../text/line.ts';
import { holdsWords } from '../text/matching.ts';
import { everyRow, heading, type Row, subjectOf } from './row.ts';

// What a query makes of any list.

const askedAbout = (row: Row): Entity | Idea | undefined => {
  const target = subjectOf(row, 'target');
  return row.about ?? (target && !target.criterion ? target.entity : subjectOf(row, 'idea'));
};

const textIn = memoized(({ lead = [], title, keywords = '' }: Row) => `${textOf([...lead, ...title])} ${keywords}`);

function testFor(facts: QueryFacts, filter: string, whole: Query): (row: Row) => boolean {
  const terms = termsIn(filter);
  const keys = draftQuery(facts, terms.flatMap(({ key, text }) => (key ? text : [])).join(' '));
  const words = terms
    .filter(({ key, text }) => !key && text !== '-')
    .map(({ negated, values }) => ({ negated, isIn: holdsWords(values.join()) }));
  return (row) => {
    const subject = askedAbout(row);
    if (subject && row.keywords === undefined) return whole.matches(subject);
    return keys.matches(subject ?? '') && words.every(({ negated, isIn }) => isIn(textIn(row)) !== negated);
  };
}

/** The rows that match, under those that lead to them. The matches alone are added to `found`. */
function kept(rows: readonly Row[], matches: (row: Row) => boolean, found: Row[]): Row[] {
  const left: Row[] = [];
  for (const row of rows) {
    const isMatch = row.key !== undefined && matches(row);
    if (isMatch) found.push(row);
    const before = found.length;
    const children = row.children && kept(row.children, matches, found);
    if (!isMatch && !children?.length && !row.isColumn) continue;
    const isContext = !isMatch && row.key !== undefined;
    const title = isContext ? restyled(row.title, 'dim') : row.title;
    left.push(children ? { ...row, title, children, count: row.count && found.length - before } : row);
  }
  return left;
}

const bySubject = (rows: readonly Row[]): Map<Entity | Idea, Row[]> =>
  groupBy(rows, (row) => [askedAbout(row) ?? []].flat());

/** Each row among its siblings. */
function inOrder(facts: QueryFacts, rows: readonly Row[], by: string): Row[] {
  const all = rows.map((row) => (row.children ? { ...row, children: inOrder(facts, row.children, by) } : row));
  const rowsOf = bySubject(all);
  const ordered = sorted(facts, [...rowsOf.keys()], by).flatMap((subject) => rowsOf.get(subject) ?? []);
  return [...ordered, ...all.filter((row) => !askedAbout(row))];
}

function inGroups(facts: QueryFacts, rows: readonly Row[], by: string): Row[] {
  const rowsOf = bySubject(rows.map((row) => (row.children ? { ...row, children: undefined } : row)));
  return grouped(facts, [...rowsOf.keys()], by).map(({ label, items }) => {
    const members = items.flatMap((subject) => rowsOf.get(subject) ?? []);
    const title = [label || `No ${by}`, facts.project.find(label)?.title ?? []].flat().join('  ');
    return heading(title, members, { count: members.length });
  });
}

export interface Sifted {
  tree: readonly Row[];
  /** The rows that match for themselves. */
  found: readonly Row[];
  /** Why a term of the query was left out. */
  problem?: string;
}

export function sifted(facts: QueryFacts, rows: readonly Row[], filter: string): Sifted {
  if (!filter.trim()) return { tree: rows, found: everyRow(rows).filter(({ key }) => key !== undefined) };
  const query = draftQuery(facts, filter);
  const { sort, group, problem } = query;
  const found: Row[] = [];
  const matching = kept(rows, testFor(facts, filter, query), found);
  const tree = group && !rows[0]?.isColumn ? inGroups(facts, found, group) : matching;
  return { tree: sort ? inOrder(facts, tree, sort) : tree, found, problem };
}
