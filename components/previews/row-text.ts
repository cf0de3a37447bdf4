import type { Row } from '../store/row.ts';
import { type Line, spaces, spread, widthOf } from '../text/line.ts';

/** Tags give way before a title is cut to less than this, and the last one before it is cut to less than that. */
const [GOOD_TITLE, SHORTEST_TITLE] = [30, 12];

export const tagsOf = (row: Row, width: number): Line[] =>
  (row.tags?.(width) ?? []).map((tag) => [tag || []].flat()).filter((tag) => widthOf(tag) > 0);

export const joined = (tags: readonly Line[]): Line => tags.flatMap((tag) => [spaces(2), ...tag]).slice(1);

/** A row on one line of exactly that width. The title gets all that the tags do not need. */
export function rowText(row: Row, width: number): Line {
  const { lead = [], title } = row;
  const tags = tagsOf(row, width);
  const room = (): number => width - widthOf([...lead, ...joined(tags)]) - 1;
  while (tags.length > 0 && room() < Math.min(widthOf(title), tags.length > 2 ? GOOD_TITLE : SHORTEST_TITLE))
    tags.shift();
  return spread([...lead, ...title], joined(tags), width);
}
