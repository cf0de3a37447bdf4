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

interface Facets {
  row: Row;
  subject?: Entity | Idea;
  /** Whether a query is asked of the subject alone. */
  standsForIt: boolean;
  hasKey: boolean;
  children?: readonly Facets[];
}

const askedAbout = (row: Row): Entity | Idea | undefined => {
  const target = subjectOf(row, 'target');
  return row.about ?? (target && !target.criterion ? target.entity : subjectOf(row, 'idea'));
};

/** Rows come in many shapes, which makes them slow to read by the thousand at each key. These have one. */
const facetsOf: (rows: readonly Row[]) => readonly Facets[] = memoized((rows: readonly Row[]) =>
  rows.map((row) => ({
    row,
    subject: askedAbout(row),
    standsForIt: row.keywords === undefined,
    hasKey: row.key !== undefined,
    children: row.children && facetsOf(row.children),
  })),
);

const textIn = memoized(({ lead = [], title, keywords = '' }: Row) => `${textOf([...lead, ...title])} ${keywords}`);

function testFor(facts: QueryFacts, filter: string, whole: Query): (facets: Facets) => boolean {
  const terms = termsIn(filter);
  const keys = draftQuery(facts, terms.flatMap(({ key, text }) => (key ? text : [])).join(' '));
  const words = terms
    .filter(({ key, text }) => !key && text !== '-')
    .map(({ negated, values }) => ({ negated, isIn: holdsWords(values.join()) }));
  return ({ row, subject, standsForIt }) => {
    if (subject && standsForIt) return whole.matches(subject);
    return keys.matches(subject ?? '') && words.every(({ negated, isIn }) => isIn(textIn(row)) !== negated);
  };
}

/** The rows that match, under those that lead to them. The matches alone are added to `found`. */
function kept(rows: readonly Facets[], matches: (facets: Facets) => boolean, found: Row[]): Row[] {
  const left: Row[] = [];
  for (const facets of rows) {
    const { row, hasKey } = facets;
    const isMatch = hasKey && matches(facets);
    if (isMatch) found.push(row);
    const before = found.length;
    const children = facets.children && kept(facets.children, matches, found);
    if (!children) {
      if (isMatch) left.push(row);
    } else if (isMatch || children.length > 0 || row.isColumn) {
      const title = hasKey && !isMatch ? restyled(row.title, 'dim') : row.title;
      left.push({ ...row, title, children, count: row.count && found.length - before });
    }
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
  const matching = kept(facetsOf(rows), testFor(facts, filter, query), found);
  const tree = group && !rows[0]?.isColumn ? inGroups(facts, found, group) : matching;
  return { tree: sort ? inOrder(facts, tree, sort) : tree, found, problem };
}
