import { fencedLines } from '../../platform/documents/fenced-lines.ts';
import { readText, withoutMark } from '../../platform/documents/read-text.ts';
import { parseLooseYaml } from '../../platform/documents/repair-yaml.ts';
import { hasFrontMatter, splitDocument, unreadable } from '../../platform/documents/split.ts';
import { isMapping, type Mapping, type Value } from '../../platform/documents/values.ts';

export interface Markdown {
  data?: Mapping;
  body: string;
  repaired?: boolean;
}

/** With no byte-order mark, and `\n` for every line end. */
export const readPlainText = (...file: Parameters<typeof readText>): string =>
  withoutMark(readText(...file)).replace(/\r\n?/g, '\n');

export const FIRST_HEADING: RegExp = /^\s*# +(.*[^ #\n])[ #]*(?:\n|$)/;

const ODD_SPACE = /[\u00a0\u2000-\u200a\u202f\u3000]/g;
/** What makes a line a heading, a list item or a checkbox, with the spaces around it. */
const LINE_START = /^(?:[^\S\n]|>)*(?:#{1,6}[^\S\n]+|(?:[-*+]|\d+[.)])[^\S\n]+(?:\[.\]\*?[^\S\n]*)?)/gm;

/** Text pasted from a page or a chat has no-break spaces where markdown needs plain ones. Those in its words stay. */
export const withPlainSpaces = (markdown: string): string =>
  markdown.search(ODD_SPACE) < 0 ? markdown : markdown.replace(LINE_START, (start) => start.replace(ODD_SPACE, ' '));

export function parseMarkdown(text: string, file: string): Markdown {
  if (!hasFrontMatter(text)) return { body: withPlainSpaces(text) };
  const { opening, yaml, body } = splitDocument(text, file);
  return {
    ...parseLooseYaml(yaml, { file, linesBefore: opening.split('\n').length - 1 }),
    body: withPlainSpaces(body),
  };
}

export function requireFrontMatter({ data }: Markdown, file: string): Mapping {
  if (!data) throw unreadable(file, "has no front matter: its first line must be '---'");
  return data;
}

/** The texts of a list, or a lone text as a list of one. */
export const textsOf = (value: Value | undefined): string[] =>
  [value].flat().flatMap((item) => (typeof item === 'string' && item.trim()) || []);

export const textOf = (value: Value | undefined): string | undefined => textsOf(value).join(', ') || undefined;

/** Ids in a list, even where they were stored as one text, with commas or as a JSON array. */
export const idsIn = (value: Value | undefined): string[] =>
  textsOf(value).flatMap((text) => text.match(/[^\s,"'[\]]+/g) ?? []);

export const mappingOf = (value: Value | undefined): Mapping => (isMapping(value) ? value : {});

export interface Comment {
  author: Value | undefined;
  date: Value | undefined;
  text: Value | undefined;
}

export function commentsSection(comments: readonly Comment[]): string {
  const texts = comments.map(({ author, date, text }) => {
    const byline = [textOf(author), textOf(date)?.replace(/^(\d{4}-\d\d-\d\d).*/, '$1')].filter(Boolean).join(', ');
    return `**${byline || 'Comment'}**\n\n${withoutHeadings(textOf(text) ?? '')}`;
  });
  return texts.length > 0 ? ['## Comments', ...texts].join('\n\n') : '';
}

/** Markdown that can stand under a heading without ending its section: its own headings are bold lines. */
export const withoutHeadings = (markdown: string): string =>
  fencedLines(markdown, 'slip')
    .map(({ text, fenced }) =>
      fenced ? text : text.replace(/^#{1,6} +(.*\S)\s*$/, (_, heading) => `**${heading.replaceAll('**', '')}**`),
    )
    .join('\n');
