// The package's main entry cannot be bundled.
import { findNodeAtLocation, getNodeValue, type Node, type ParseError, parseTree } from 'jsonc-parser/lib/esm/main.js';
import { AiwfError } from '../errors/aiwf-error.ts';
import { lineEndOf } from './read-text.ts';

// Edits of JSON that may hold comments. The library's own would delete a comment next to what they remove.

type Path = readonly (string | number)[];

export interface JsonText {
  /** For messages. */
  file: string;
  /** Empty, or only comments, for a file that has no value yet. */
  text: string;
}

const COMMA_NEXT = /(?:\s|\/\/.*|\/\*[\s\S]*?\*\/)*,/y;
const PRETTIER_WIDTH = 80;

const endOf = ({ offset, length }: Node): number => offset + length;

const unreadable = (message: string): AiwfError =>
  new AiwfError('USER.INPUT.UNREADABLE_FILE', message, { hint: 'Mend the file, then try again. Nothing was changed' });

function treeOf({ file, text }: JsonText): Node | undefined {
  const errors: ParseError[] = [];
  const tree = parseTree(text.replace(/^\uFEFF/, ' '), errors, { allowTrailingComma: true, allowEmptyContent: true });
  if (!errors[0]) return tree;
  throw unreadable(`${file}, line ${text.slice(0, errors[0].offset).split('\n').length}: this is not JSON`);
}

const nodeAt = (tree: Node | undefined, path: Path): Node | undefined => tree && findNodeAtLocation(tree, [...path]);

export function jsonAt(source: JsonText, path: Path): unknown {
  const node = nodeAt(treeOf(source), path);
  return node && getNodeValue(node);
}

/** Where the comma after a node is, if it has one. */
function commaAfter(text: string, node: Node): number | undefined {
  COMMA_NEXT.lastIndex = endOf(node);
  return COMMA_NEXT.test(text) ? COMMA_NEXT.lastIndex - 1 : undefined;
}

/** As Prettier would lay it out, with a short list of texts on one line. */
function laidOut(key: string | undefined, value: unknown, unit: string, margin: string): string {
  const text = `${key === undefined ? '' : `${JSON.stringify(key)}: `}${JSON.stringify(value, undefined, unit)}`;
  return `\n${text}`.replaceAll('\n', `\n${margin}`).replace(/^.*\[\n(?:\s*".*",?\n)+\s*\]/gm, (list) => {
    const line = list.replace(/,\n\s*/g, ', ').replace(/\n\s*/g, '');
    return line.length < PRETTIER_WIDTH ? line : list;
  });
}

/** Adds a key that is not there, or with `[]` as the last step an item to a list. What leads to it is made if need be. */
export function withJson({ file, text }: JsonText, path: readonly string[], value: unknown): string {
  const tree = treeOf({ file, text });
  const lineEnd = lineEndOf(text);
  if (!tree)
    return withJson({ file, text: `${text}${/[^\n\uFEFF]$/.test(text) ? lineEnd : ''}{}${lineEnd}` }, path, value);
  const [above, step] = [path.slice(0, -1), path.at(-1) ?? ''];
  const isItem = step === '[]';
  const parent = nodeAt(tree, above);
  if (!parent) return withJson({ file, text }, above, isItem ? [value] : { [step]: value });
  if (parent.type !== (isItem ? 'array' : 'object'))
    throw unreadable(`${file}: ${above.join('.') || 'its content'} should be ${isItem ? 'a list' : 'an object'}`);

  const unit = /^[ \t]+(?=")/m.exec(text)?.[0] ?? '  ';
  const last = parent.children?.at(-1);
  const closing = endOf(parent) - 1;
  const at = text.slice(0, closing).trimEnd().length;
  const hasTrailingComma = last && commaAfter(text, last) !== undefined;
  const entry = laidOut(isItem ? undefined : step, value, unit, unit.repeat(path.length));
  const ending = `${hasTrailingComma ? ',' : ''}${text.slice(at, closing).includes('\n') ? '' : `\n${unit.repeat(above.length)}`}`;
  const before =
    last && !hasTrailingComma ? `${text.slice(0, endOf(last))},${text.slice(endOf(last), at)}` : text.slice(0, at);
  return before + `${entry}${ending}`.replaceAll('\n', lineEnd) + text.slice(at);
}

/** Removes a key or an item, and then each object or list above it that has nothing left in it, not even a comment. */
export function withoutJson({ file, text }: JsonText, path: Path): string {
  const found = nodeAt(treeOf({ file, text }), path);
  const node = found?.parent?.type === 'property' ? found.parent : found;
  if (!node) return text;
  const siblings = node.parent?.children ?? [];
  const previous = siblings[siblings.indexOf(node) - 1];
  const own = commaAfter(text, node);
  const comma = own ?? (previous && commaAfter(text, previous));
  const cut = (from: number, to: number): string =>
    comma !== undefined && from <= comma && comma < to
      ? text.slice(from, comma) + text.slice(comma + 1, to)
      : text.slice(from, to);
  const [before, after] = [cut(0, node.offset), cut(endOf(node), text.length)];
  const edited = (/^[ \t]*\r?\n/.test(after) ? before.trimEnd() : before) + after;
  if (path.length === 0) return /[^\s\uFEFF]/.test(edited) ? edited : '';

  const parent = nodeAt(treeOf({ file, text: edited }), path.slice(0, -1));
  const isEmpty = parent && edited.slice(parent.offset + 1, endOf(parent) - 1).trim() === '';
  return isEmpty ? withoutJson({ file, text: edited }, path.slice(0, -1)) : edited;
}
