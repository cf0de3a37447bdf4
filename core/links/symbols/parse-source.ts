import type * as TreeSitter from 'web-tree-sitter';
import type { CodeSymbol } from './symbol.ts';

/**
 * The symbols of a text, or nothing if parsing it takes too long.
 * This is sent to another thread as text, so it may use nothing from outside itself.
 */
export function parseSource(
  parser: TreeSitter.Parser,
  text: string,
  symbolsUnder: (root: TreeSitter.Node) => CodeSymbol[],
): CodeSymbol[] | undefined {
  const deadline = Date.now() + 30_000;
  function parse(source: string): { symbols: CodeSymbol[]; sound: boolean } | undefined {
    const tree = parser.parse(source, null, { progressCallback: () => Date.now() > deadline });
    if (!tree) return void parser.reset();
    const parsed = { symbols: symbolsUnder(tree.rootNode), sound: !tree.rootNode.hasError };
    tree.delete();
    return parsed;
  }

  const whole = parse(text);
  if (!whole || whole.sound) return whole?.symbols;

  // One error, such as a brace that is never closed, can swallow sound declarations around it. So each piece that
  // starts at the margin gets a second chance by itself.
  const found = new Set(whole.symbols.map(({ line }) => line));
  let above = 0;
  for (const piece of text.split(/(?<=\n)(?=[a-zA-Z<])/)) {
    const height = piece.split('\n').length - 1;
    const alone = found.has(above + 1) ? undefined : parse(piece);
    const closed = alone?.sound === false ? parse(`${piece}}`) : undefined;
    for (const symbol of (closed?.sound ? closed : alone)?.symbols ?? []) {
      const [line, end_line] = [above + symbol.line, above + symbol.end_line];
      if (!found.has(line)) whole.symbols.push({ ...symbol, line, end_line });
    }
    above += height;
  }
  return whole.symbols.sort((a, b) => a.line - b.line);
}
