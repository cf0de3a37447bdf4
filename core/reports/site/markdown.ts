import { posix } from 'node:path';
import { Marked, type RendererObject, type Token, type Tokens } from 'marked';
import type { Entity } from '../../model/entities/entity.ts';
import { placeOf } from '../../model/entities/paths.ts';
import { BoundedLexer, limitPassedBy } from '../../platform/documents/markdown-lexer.ts';
import { printableLines } from '../../platform/text/printable.ts';
import { idLink } from './elements.ts';
import { type Content, escaped, type Html, html, markupOf } from './html.ts';
import type { Site } from './site.ts';

const WEB_ADDRESS = /^(?:https?:\/\/|mailto:)/i;
const ID = /(?<![\w/-])(?:ADR|[EMGDC])-\d{2,}(?:\/AC-\d+)?(?![\w-])/g;
/** A longer body is shown as it was written. */
const LONGEST_RENDERED = 300_000;

/** A stretch of a body, from one heading of level 1 to 3 up to the next. */
export interface Passage {
  /** Absent for what precedes the first heading. */
  heading?: { depth: number; text: string; html: Html };
  content: Html;
}

export type BodyReader = (entity: Entity, body: string) => Passage[];

/** The id of the entity that a relative link means, even if its file has since been renamed or archived. */
function idAt(from: Entity, href: string): string | undefined {
  const [path = ''] = href.split(/[#?]/);
  const places = [posix.join(posix.dirname(from.path), path), path.replace(/^(?:\.{0,2}\/)+/, '')];
  return path ? places.map((place) => placeOf(place)?.pathId).find(Boolean) : undefined;
}

/** Only web addresses and entities become links, since no other file is on the site. Nothing is ever fetched. */
function rendererFor(site: Site, current: () => Entity): RendererObject {
  let isInLink = false;
  const withIdLinks = (markup: string): string =>
    isInLink ? markup : markup.replace(ID, (id) => markupOf(idLink(site, id)));
  function linkTo(href: string, text: Content): string {
    if (WEB_ADDRESS.test(href))
      return markupOf(html`<a href="${href.replaceAll('&amp;', '&')}" rel="noreferrer">${text}</a>`);
    const entity = site.project.find(idAt(current(), href) ?? '');
    return markupOf(
      entity
        ? html`<a href="${site.pageOf(entity)}">${text}</a>`
        : html`<span class="away" title="${href}">${text}</span>`,
    );
  }
  return {
    link({ href, tokens }) {
      isInLink = true;
      const markup = this.parser.parseInline(tokens);
      isInLink = false;
      return linkTo(href, { markup });
    },
    image: ({ href, text }) => (isInLink ? escaped(text) : linkTo(href, text || 'image')),
    codespan: ({ text }) => `<code>${withIdLinks(escaped(text))}</code>`,
    text(token) {
      if ('tokens' in token && token.tokens) return this.parser.parseInline(token.tokens);
      return withIdLinks(escaped(token.text).replace(/&amp;(\w+;)/g, '&$1'));
    },
    html: () => '',
  };
}

// Of HTML only a comment is recognised, to be left out. All the rest is read as text.
function comment(source: string): Tokens.HTML | undefined {
  const raw = source.startsWith('<!--') ? source.slice(0, source.indexOf('-->') + 3) : '';
  return raw.endsWith('-->') ? { type: 'html', raw, text: '', pre: false, block: true } : undefined;
}

function inlineComment(source: string): Tokens.Tag | undefined {
  const token = comment(source);
  return token && { ...token, inLink: false, inRawBlock: false, block: false };
}

const opensPassage = (token: Token): token is Tokens.Heading => token.type === 'heading' && token.depth <= 3;

export function bodyReader(site: Site): BodyReader {
  let reading: Entity;
  const marked = new Marked({
    tokenizer: { html: comment, tag: inlineComment },
    renderer: rendererFor(site, () => reading),
  });
  const render = (tokens: Token[]): Html => ({ markup: marked.parser(tokens) });

  function passagesOf(body: string): Passage[] {
    const groups: { heading?: Tokens.Heading; tokens: Token[] }[] = [{ tokens: [] }];
    for (const token of new BoundedLexer(marked.defaults).lex(body)) {
      if (opensPassage(token)) groups.push({ heading: token, tokens: [] });
      else groups.at(-1)?.tokens.push(token);
    }
    return groups.map(({ heading, tokens }) => ({
      // The page's own title is its one first-level heading.
      heading: heading && { ...heading, html: render([{ ...heading, depth: Math.max(2, heading.depth) }]) },
      content: render(tokens),
    }));
  }

  return (entity, body) => {
    reading = entity;
    const asWritten = (): Passage[] => [{ content: html`<pre>${body}</pre>` }];
    if (body.length > LONGEST_RENDERED || limitPassedBy(body)) return asWritten();
    try {
      return passagesOf(printableLines(body));
    } catch (error) {
      // Nested too deeply for the parser's stack.
      if (!(error instanceof RangeError)) throw error;
      return asWritten();
    }
  };
}
