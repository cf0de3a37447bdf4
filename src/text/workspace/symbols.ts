import type { SymbolList } from '../../../core/links/symbols/list.ts';
import { plural } from '../../../core/platform/text/words.ts';
import { lines } from '../style.ts';
import { table } from '../table.ts';
import type { Renderer } from '../view.ts';

export const symbolsText: Renderer<SymbolList> = ({ result: { symbols, total_count, files, skipped } }, view) => {
  if (skipped > 0) view.warn(`Skipped ${plural(skipped, 'file')}: over 2 MB, too complex, or not readable.\n`);
  if (total_count === 0) return `No symbol found in ${plural(files, 'source file')}.\n`;
  // The end comes last, so that one long path pushes no other row aside.
  const rows = symbols.map(({ kind, line, file, name }) => [kind, String(line), `${file}#${name}`]);
  return lines(
    table(view, rows, { header: ['KIND', 'LINE', 'SYMBOL'] }),
    total_count > symbols.length && view.style.dim(`${symbols.length} of ${total_count} shown.`),
  );
};
