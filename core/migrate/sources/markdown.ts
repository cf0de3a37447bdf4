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

export function parseMarkdown(text: string, file: string): Markdown {
  if (!hasFrontMatter(text)) return { body: text };
  const { opening, yaml, body } = splitDocument(text, file);
  return { ...parseLooseYaml(yaml, { file, linesBefore: opening.split('\n').length - 1 }), body };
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
