import { isDeepStrictEqual } from 'node:util';
import { isCollection, isMap, isNode, isScalar, isSeq, type Node, type Pair, type YAMLMap, type YAMLSeq } from 'yaml';
import { lineEndOf } from './read-text.ts';
import type { Mapping, Value } from './values.ts';
import { formatYaml, parseYamlMapping } from './yaml.ts';
import { parseYamlDocument, type YamlSource } from './yaml-tree.ts';

/** The keys and positions that lead to a value. The position just past the end of a list appends to it. */
export type YamlPath = readonly (string | number)[];

export interface YamlEdit {
  path: YamlPath;
  /** `undefined` removes the key. */
  value: Value | undefined;
}

interface Splice {
  from: number;
  to: number;
  text: string;
}

const startOf = (node: unknown): number => (isNode(node) ? (node.range?.[0] ?? 0) : 0);
const lineStart = (text: string, offset: number): number => text.lastIndexOf('\n', offset - 1) + 1;
const nextLine = (text: string, offset: number): number => text.indexOf('\n', offset) + 1 || text.length;
const indentAt = (text: string, node: unknown): string => ' '.repeat(startOf(node) - lineStart(text, startOf(node)));
const keyOf = (pair: Pair): string => String(isScalar(pair.key) ? pair.key.value : '');
const indented = (yaml: string, indent: string): string => yaml.replace(/^(?=.)/gm, indent);

/** Where a node's own text ends, before any comment or line end that follows it. */
function endOf(text: string, node: unknown): number {
  if (isMap(node) && !node.flow) return endOf(text, node.items.at(-1)?.value);
  if (isSeq(node) && !node.flow) return endOf(text, node.items.at(-1));
  return text.slice(0, isNode(node) ? node.range?.[1] : 0).trimEnd().length;
}

/** A value on one line. Inside a list it gets whatever quotes a flow collection calls for. */
function inline(value: Value, { inFlow = false, like }: { inFlow?: boolean; like?: unknown } = {}): string {
  const quotes = isScalar(like) && (like.type === 'QUOTE_SINGLE' || like.type === 'QUOTE_DOUBLE') ? like.type : 'PLAIN';
  if (typeof value === 'string' && /[\r\n]/.test(value)) return JSON.stringify(value);
  const options = { collectionStyle: 'flow', flowCollectionPadding: false, defaultKeyType: 'PLAIN' } as const;
  const yaml = formatYaml(inFlow ? [value] : value, { ...options, defaultStringType: quotes }).trimEnd();
  return inFlow ? yaml.slice(1, -1) : yaml;
}

function replaceValue(text: string, map: YAMLMap, pair: Pair, value: Value): Splice {
  const to = endOf(text, pair.value);
  const from = Math.min(startOf(pair.value), to);
  const wasFlow = isCollection(pair.value) && pair.value.flow && pair.value.items.length > 0;
  if (from < to && (map.flow || wasFlow || (isScalar(pair.value) && typeof value === 'string'))) {
    return { from, to, text: inline(value, { inFlow: map.flow, like: pair.value }) };
  }
  const block = indented(formatYaml({ [keyOf(pair)]: value }), indentAt(text, pair.key));
  return { from: startOf(pair.key), to, text: block.trim() };
}

function insertItem(text: string, collection: YAMLMap | YAMLSeq, after: unknown, item: Mapping | Value[]): Splice {
  const end = endOf(text, after);
  if (collection.flow) return { from: end, to: end, text: `, ${inline(item).slice(1, -1)}` };
  const at = nextLine(text, end);
  const block = indented(formatYaml(item), indentAt(text, collection));
  return { from: at, to: at, text: text[at - 1] === '\n' ? block : `\n${block}` };
}

function spliceFor(
  text: string,
  parent: Node,
  { path, value }: YamlEdit,
  order: readonly string[],
): Splice | undefined {
  const key = path.at(-1);
  if (isSeq(parent) && key === parent.items.length && value !== undefined) {
    return insertItem(text, parent, parent.items.at(-1), [value]);
  }
  const item = isSeq(parent) && typeof key === 'number' ? parent.items[key] : undefined;
  if (isSeq(parent) && isScalar(item) && typeof value === 'string')
    return { from: startOf(item), to: endOf(text, item), text: inline(value, { inFlow: parent.flow, like: item }) };
  if (!isMap(parent) || typeof key !== 'string') return undefined;
  const pair = parent.items.find((item) => keyOf(item) === key);
  if (value === undefined) {
    return pair && { from: lineStart(text, startOf(pair.key)), to: nextLine(text, endOf(text, pair.value)), text: '' };
  }
  if (pair) return replaceValue(text, parent, pair, value);
  const earlierKeys = order.slice(0, Math.max(0, order.indexOf(key)));
  const after = parent.items.findLast((item) => earlierKeys.includes(keyOf(item))) ?? parent.items.at(-1);
  return insertItem(text, parent, after?.value, { [key]: value });
}

function withEdit(current: Value | undefined, [key, ...rest]: YamlPath, value: Value | undefined): Value | undefined {
  if (key === undefined) return value;
  if (typeof key === 'number') {
    const list = Array.isArray(current) ? [...current] : [];
    list[key] = withEdit(list[key], rest, value) ?? null;
    return list;
  }
  const { [key]: old, ...others } = (current ?? {}) as Mapping;
  const inner = withEdit(old, rest, value);
  return inner === undefined ? others : { ...(current as Mapping), [key]: inner };
}

function readsAs(text: string, expected: Value | undefined, source: YamlSource): boolean {
  try {
    return isDeepStrictEqual(parseYamlMapping(text, source), expected);
  } catch {
    return false;
  }
}

function applyEdit(text: string, edit: YamlEdit, source: YamlSource, order: readonly string[]): string {
  const before = parseYamlMapping(text, source);
  const expected = withEdit(before, edit.path, edit.value) as Mapping;
  if (isDeepStrictEqual(before, expected)) return text;
  const document = parseYamlDocument(text, source);
  const withLineEnds = (yaml: string): string => yaml.replace(/\r?\n/g, lineEndOf(text));

  // The narrowest splice that reads back right wins: the value itself, else what holds it, and so on outwards.
  for (let depth = edit.path.length; depth > 0; depth--) {
    const path = edit.path.slice(0, depth);
    const parent = document.getIn(path.slice(0, -1), true);
    const value = path.reduce<Value | undefined>((inner, key) => (inner as Mapping | undefined)?.[key], expected);
    const splice = isNode(parent) ? spliceFor(text, parent, { path, value }, order) : undefined;
    const edited = splice && text.slice(0, splice.from) + withLineEnds(splice.text) + text.slice(splice.to);
    if (edited !== undefined && readsAs(edited, expected, source)) return edited;
  }
  const comments =
    document.contents === null || Object.keys(before).length === 0 ? text.replace(/^(?![^\S\n]*#).+\r?\n?/gm, '') : '';
  return comments.replace(/[^\n]$/, '$&\n') + withLineEnds(formatYaml(expected));
}

/**
 * Changes values in place, so that comments, key order, quoting and line ends survive.
 * A new key goes after those that precede it in `order`, or else last.
 */
export function editYaml(text: string, edits: YamlEdit[], source: YamlSource, order: readonly string[] = []): string {
  return edits.reduce((edited, edit) => applyEdit(edited, edit, source, order), text);
}

/** Opens a key with no value below everything else, comments included, if the file's layout lets one go there. */
export function withLastKey(text: string, key: string, source: YamlSource): string {
  const lineEnd = lineEndOf(text);
  const opened = `${text}${/^\uFEFF?$|\n$/.test(text) ? '' : lineEnd}${key}:${lineEnd}`;
  return readsAs(opened, { ...parseYamlMapping(text, source), [key]: null }, source) ? opened : text;
}
