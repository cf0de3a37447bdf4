import { Lexer, type Token } from 'marked';

// The time that marked takes grows with the square of a paragraph's length, and with the depth of its nesting.

const LONGEST_RUN = 1000;
const WIDEST_MARGIN = 100;
const LONGEST_INLINE = 5000;

const BREAK = /^\s*$|^ *(?:[-*+]|\d+[.)]) |^#{1,6} /;
const MARGIN = /^(?:[ \t>]|[-*+] |\d{1,9}[.)] )*/;

/** The limit that a text is past, if reading its blocks would cost too much. */
export function limitPassedBy(markdown: string): { line: number; limit: string } | undefined {
  let run = 0;
  for (const [index, text] of markdown.split('\n').entries()) {
    run = BREAK.test(text) ? 0 : run + 1;
    if (run > LONGEST_RUN) return { line: index + 1, limit: `${LONGEST_RUN} lines in a paragraph` };
    const margin = MARGIN.exec(text.slice(0, 2 * WIDEST_MARGIN))?.[0] ?? '';
    if (margin.length > WIDEST_MARGIN && margin.trim())
      return { line: index + 1, limit: `${WIDEST_MARGIN} columns of nested lists and quotations` };
  }
  return undefined;
}

/** Leaves a very long paragraph as plain text. */
export class BoundedLexer extends Lexer {
  override inlineTokens(text: string, tokens: Token[] = []): Token[] {
    if (text.length <= LONGEST_INLINE) return super.inlineTokens(text, tokens);
    tokens.push({ type: 'text', raw: text, text });
    return tokens;
  }
}
