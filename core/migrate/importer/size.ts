import { MOST_ITEMS, refuseMoreThan } from '../../platform/documents/bulk.ts';
import type { Value } from '../../platform/documents/values.ts';
import type { Item } from '../item.ts';

const MOST_VALUES = 400_000;
/** What they cost to write and check, in values of a fields file. */
const WEIGHT = { link: 20, criterion: 5 };

const valuesIn = (value: Value | undefined): number =>
  typeof value === 'object' && value !== null
    ? Object.values(value).reduce((sum: number, inner) => sum + Math.max(1, valuesIn(inner)), 0)
    : 0;

export function refuseTooLarge(items: readonly Item[]): void {
  refuseMoreThan(MOST_ITEMS, items.filter(({ isContainer }) => !isContainer).length, 'items');
  const weightOf = ({ fields, links = [], criteria = [] }: Item): number =>
    valuesIn(fields) + links.length * WEIGHT.link + criteria.length * WEIGHT.criterion;
  const values = items.reduce((sum, item) => sum + weightOf(item), 0);
  refuseMoreThan(MOST_VALUES, values, `values, in which a link counts as ${WEIGHT.link}`);
}
