import type { QueryFacts } from '../../core/model/query/facts.ts';
import { span, textOf } from '../text/line.ts';
import type { Row } from './row.ts';
import { type Sifted, sifted } from './sifting.ts';

/** How a row on show stands in its tree. */
export interface Branch {
  /** The place of its parent among the rows, or -1. */
  parent: number;
  /** How many of its ancestors are rows rather than headings. */
  indent: number;
  /** Its name among the folds, if it has anything to fold. */
  fold?: string;
  isFolded: boolean;
}

/** How a list is looked at. A fold holds for one query, so that none hides what the next one finds. */
export interface Viewing {
  filter: string;
  folds: ReadonlyMap<string, boolean>;
  /** The first row in sight. */
  top: number;
}

export interface Listing extends Viewing, Omit<Sifted, 'tree'> {
  allRows: readonly Row[];
  /** Those that the filter and the folds let through, each with its branch. */
  rows: readonly Row[];
  branches: readonly Branch[];
  /** -1 if no row can be selected. */
  cursor: number;
}

export const isSelectable = (row: Row | undefined): boolean => row?.key !== undefined;

const foldOf = (row: Row, filter: string): string => `${filter}\n${row.key ?? textOf(row.title)}`;

/** A folded heading can be selected, since nothing else would stand for its rows. */
const headingLine = ({ title, count, isColumn }: Row, key?: string): Row => ({
  key,
  title: count ? [...title, span(` (${count})`, 'bold')] : title,
  isColumn,
});

function flattened(tree: readonly Row[], { filter, folds }: Viewing): Pick<Listing, 'rows' | 'branches'> {
  const [rows, branches]: [Row[], Branch[]] = [[], []];
  function add(row: Row, parent: number, indent: number): void {
    const canFold = (row.parts ?? row.children?.some(isSelectable)) && !row.isColumn;
    const fold = canFold ? foldOf(row, filter) : undefined;
    const isFolded = fold !== undefined && (folds.get(fold) ?? Boolean(row.parts ?? (row.folded && !filter)));
    const isHeading = row.children && !isSelectable(row);
    const at = rows.push(isHeading ? headingLine(row, isFolded ? fold : undefined) : row) - 1;
    branches.push({ parent, indent, fold, isFolded });
    if (!isFolded) for (const child of row.parts?.() ?? row.children ?? []) add(child, at, indent + Number(!isHeading));
  }
  for (const row of tree) add(row, -1, 0);
  return { rows, branches };
}

/** The rows that lead to the one with a key. */
function ancestorsOf(rows: readonly Row[], key: string): Row[] | undefined {
  for (const row of rows) {
    if (row.key === key) return [];
    const below = row.children && ancestorsOf(row.children, key);
    if (below) return [row, ...below];
  }
  return undefined;
}

/** The cursor goes to the `selected` row, for which folds open, or else to the first match. */
export function listing(
  facts: QueryFacts,
  allRows: readonly Row[],
  how: Partial<Viewing> & { selected?: string },
): Listing {
  const { filter = '', top = 0, selected } = how;
  const { tree, found, problem } = sifted(facts, allRows, filter);
  const folds = new Map(how.folds);
  for (const row of (selected && ancestorsOf(tree, selected)) || []) folds.set(foldOf(row, filter), false);
  const { rows, branches } = flattened(tree, { filter, folds, top });
  const matches = new Set(filter ? found.map(({ key }) => key) : []);
  const choices = [(row: Row) => row.key === selected, (row: Row) => matches.has(row.key), () => true];
  let cursor = -1;
  for (const isChosen of choices) if (cursor < 0) cursor = rows.findIndex((row) => isSelectable(row) && isChosen(row));
  return { allRows, filter, folds, top, found, problem, rows, branches, cursor };
}
