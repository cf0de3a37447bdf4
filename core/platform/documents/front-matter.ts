import { editYaml, type YamlEdit } from './edit-yaml.ts';
import { lineEndOf } from './read-text.ts';
import { type SplitDocument, splitDocument, unreadable } from './split.ts';
import { isMapping, type Mapping } from './values.ts';
import { formatYaml, parseYaml } from './yaml.ts';
import type { YamlSource } from './yaml-tree.ts';

export interface ParsedDocument {
  data: Mapping;
  body: string;
}

const sourceOf = (file: string, { opening }: SplitDocument): YamlSource => ({
  file,
  linesBefore: opening.split('\n').length - 1,
});

export function parseDocument(text: string, file: string): ParsedDocument {
  const parts = splitDocument(text, file);
  const data = parseYaml(parts.yaml, sourceOf(file, parts));
  if (data === null) throw unreadable(file, 'has empty front matter');
  if (!isMapping(data)) throw unreadable(file, 'has front matter that is not keys and values');
  return { data, body: parts.body };
}

/** A new file. Keys whose value is `undefined` are left out. */
export const formatDocument = (data: object, body: string): string => `---\n${formatYaml(data)}---\n${body}`;

export function editFrontMatter(text: string, file: string, edits: YamlEdit[], order?: readonly string[]): string {
  const parts = splitDocument(text, file);
  return parts.opening + editYaml(parts.yaml, edits, sourceOf(file, parts), order) + parts.closing + parts.body;
}

export function editBody(text: string, file: string, edit: (body: string) => string): string {
  const { opening, yaml, closing, body } = splitDocument(text, file);
  const edited = edit(body);
  const lineEnd = edited && !closing.endsWith('\n') ? lineEndOf(text) : '';
  return opening + yaml + closing + lineEnd + edited;
}

/** Edits that set top-level keys; `undefined` removes one. */
export const settingKeys = (values: Mapping): YamlEdit[] =>
  Object.entries(values).map(([key, value]) => ({ path: [key], value }));
