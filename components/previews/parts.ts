import type { Item } from '../../core/team/worktrees/row.ts';
import { dim, glyph, type Line, span } from '../text/line.ts';
import { hanging, wrap } from '../text/wrap.ts';

// What previews are made of.

export function* header(id: string, title: string, facts: Line, width: number): Iterable<Line> {
  yield* wrap([span(id, 'bold', 'cyan'), span(title && `  ${title}`, 'bold')], width);
  yield* wrap(facts, width);
}

export const subheading = (title: string): Line[] => [[], [span(title, 'bold', 'magenta')]];

export const fact = (name: string, value: string, width: number): Iterable<Line> =>
  hanging([dim(`${name}: `)], [span(value)], width);

export function* itemList(
  title: string,
  items: readonly (Item & { tdd_phase?: string })[] | undefined,
  width: number,
): Iterable<Line> {
  if (!items?.length) return;
  yield* subheading(title);
  for (const { id, title, status, tdd_phase } of items) {
    const notes = [status === 'deferred' && status, tdd_phase].filter(Boolean).join(', ');
    yield* hanging([glyph(status), span(`${id}  `)], [span(title), dim(notes && ` (${notes})`)], width);
  }
}
