import { tagsOf } from '../../components/previews/row-text.ts';
import { loadScreens } from '../../components/screens/table.ts';
import type { Row } from '../../components/store/row.ts';
import { sifted } from '../../components/store/sifting.ts';
import { textOf } from '../../components/text/line.ts';
import type { Context } from '../../core/kernel/verbs/declaration.ts';
import { compileQuery } from '../../core/model/query/query.ts';
import { loadSnapshot } from '../../core/reports/watch/snapshot.ts';
import { startingPlace } from './start.ts';
import type { Start } from './start-arguments.ts';

function linesOf(rows: readonly Row[], indent: string): string[] {
  return rows.flatMap((row) => {
    const { lead = [], title, count, children = [] } = row;
    const tags = tagsOf(row, Number.POSITIVE_INFINITY).map((tag) => textOf(tag).trim());
    const line = [textOf([...lead, ...title]) + (count ? ` (${count})` : ''), ...tags].join('  ');
    return [`${indent}${line.trim()}\n`, ...linesOf(children, `${indent}  `)];
  });
}

/** A screen that no command prints: its rows, unfolded and uncut. */
export async function plainRows({ root, actor }: Context, start: Start): Promise<string> {
  const [snapshot, screens] = await Promise.all([loadSnapshot(root, { actor }), loadScreens()]);
  const place = await startingPlace(snapshot, screens, start);
  const { filter = start.id ? `id:${start.id}` : '' } = place;
  const facts = await snapshot.facts(filter ? 'with words' : undefined);
  compileQuery(facts, filter);
  const screen = screens.named(place.screen);
  const { tree, found } = sifted(
    facts,
    await screen.rows(snapshot, { ...place, extent: Number.POSITIVE_INFINITY }),
    filter,
  );
  return found.length > 0
    ? linesOf(tree, '').join('')
    : `${filter ? `Nothing matches '${filter}'.` : screen.empty[0]}\n`;
}
