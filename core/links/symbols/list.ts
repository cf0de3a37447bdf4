import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import { page } from '../../platform/collections/page.ts';
import { requireRepository } from '../../platform/git/repository.ts';
import { CodeBase, type IndexCounts, type LocatedSymbol } from './code-base.ts';

export interface SymbolList extends IndexCounts {
  symbols: LocatedSymbol[];
  total_count: number;
}

/** Those that hold the text, in any case: first by their whole name, then by a part of it, then by their file. */
function matching(symbols: readonly LocatedSymbol[], typed: string): LocatedSymbol[] {
  const text = typed.toLowerCase().replaceAll('::', '.');
  const ranks: LocatedSymbol[][] = [[], [], []];
  for (const symbol of symbols) {
    const name = symbol.name.toLowerCase();
    const end = `${symbol.file.toLowerCase()}#${name}`;
    ranks[[`.${name}`.endsWith(`.${text}`), name.includes(text), end.includes(text)].indexOf(true)]?.push(symbol);
  }
  return ranks.flat();
}

export async function listSymbols(
  context: Context,
  input: { text?: string; limit?: number },
): Promise<Report<SymbolList>> {
  const code = await CodeBase.open(await requireRepository(context.root), context);
  const all = await code.allSymbols();
  const found = input.text ? matching(all, input.text) : all;
  return { result: { symbols: page(found, input), total_count: found.length, ...code.counts } };
}
