import { Lexer, type MarkedToken, type Token, type Tokens } from 'marked';
import { code } from './code.ts';
import { dim, type Line, type Style, spaces, span, widthOf } from './line.ts';
import { table } from './table.ts';
import { prefixed, wrap } from './wrap.ts';

// Lexing takes more than linear time on odd input, so a very long text is cut and a very long paragraph stays plain.
const LONGEST_TEXT = 100_000;
const LONGEST_PARAGRAPH = 5000;
const DEEPEST_QUOTE = /^(?: *>){20}/m;

function inlineSpans(tokens: readonly Token[], styles: Style[]): Line {
  return (tokens as MarkedToken[]).flatMap((token): Line => {
    switch (token.type) {
      case 'strong':
        return inlineSpans(token.tokens, [...styles, 'bold']);
      case 'em':
        return inlineSpans(token.tokens, [...styles, 'italic']);
      case 'del':
        return inlineSpans(token.tokens, [...styles, 'struck']);
      case 'link':
      case 'image':
        return inlineSpans(token.tokens, [...styles, 'underline']).map((part) => ({ ...part, link: token.href }));
      case 'codespan':
        return [span(token.text, ...styles, 'cyan')];
      case 'escape':
        return [span(token.text, ...styles)];
      default:
        return [span(token.type === 'br' ? ' ' : token.raw, ...styles)];
    }
  });
}

const inline = (text: string, ...styles: Style[]): Line =>
  text.length > LONGEST_PARAGRAPH ? [span(text, ...styles)] : inlineSpans(new Lexer().inlineTokens(text), styles);

function* list({ items, ordered, start }: Tokens.List, cells: number, breaks: boolean): Iterable<Line> {
  for (const [index, { task, checked, tokens }] of items.entries()) {
    const plain = ordered ? `${Number(start) + index}. ` : '• ';
    const bullet = [task ? span(checked ? '✓ ' : '○ ', checked ? 'green' : 'cyan') : dim(plain)];
    for (const [place, token] of tokens.filter(({ type }) => type !== 'checkbox').entries()) {
      const lead = place === 0 ? bullet : [spaces(widthOf(bullet))];
      yield* prefixed(block(token as MarkedToken, cells - widthOf(bullet), breaks), lead);
    }
  }
}

function* block(token: MarkedToken, cells: number, breaks: boolean): Iterable<Line> {
  switch (token.type) {
    case 'space':
      return;
    case 'heading':
      return yield* wrap(token.depth <= 2 ? inline(token.text, 'bold', 'magenta') : inline(token.text, 'bold'), cells);
    case 'code':
      return yield* code(token.text, cells, token.lang);
    case 'blockquote':
      return yield* prefixed(blocks(token.tokens, cells - 2, breaks), [dim('│ ')], [dim('│ ')]);
    case 'list':
      return yield* list(token, cells, breaks);
    case 'table':
      return yield* table(
        [token.header, ...token.rows].map((row) => row.map(({ text }) => inline(text))),
        cells,
      );
    case 'hr':
      return yield [dim('─'.repeat(Math.max(0, cells)))];
    case 'paragraph':
    case 'text':
      for (const text of breaks ? token.text.split('\n') : [token.text]) yield* wrap(inline(text), cells);
      return;
    default:
      for (const text of token.raw.trim().split('\n')) yield* wrap([dim(text)], cells);
  }
}

function* blocks(tokens: readonly Token[], cells: number, breaks: boolean): Iterable<Line> {
  let previous: Token | undefined;
  for (const token of tokens.filter(({ type }) => type !== 'space')) {
    if (previous && (previous.type !== 'heading' || token.type === 'heading')) yield [];
    yield* block(token as MarkedToken, cells, breaks);
    previous = token;
  }
}

/** Markdown as wrapped lines, each made only when it is asked for. With `breaks`, the text's own line ends stay. */
export function* markdown(text: string, cells: number, { breaks = false } = {}): Iterable<Line> {
  const source = text.slice(0, LONGEST_TEXT).replaceAll('\r\n', '\n');
  if (DEEPEST_QUOTE.test(source)) for (const line of source.split('\n')) yield* wrap([span(line)], cells);
  else yield* blocks(new Lexer().blockTokens(source, []), cells, breaks);
  if (text.length > LONGEST_TEXT) yield [dim('… e opens the whole text')];
}
