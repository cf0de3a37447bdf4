import { isAlias, isNode, visit } from 'yaml';
import { withoutMark } from './read-text.ts';
import { parseYamlDocument, type YamlSource } from './yaml-tree.ts';

/** Whether the value of a top-level key holds an anchor or an alias, which an edit to it could break. */
export function usesAnchors(text: string, key: string, source: YamlSource): boolean {
  const value = parseYamlDocument(withoutMark(text), source).get(key, true);
  let found = false;
  visit(isNode(value) ? value : null, {
    Node(_key, node) {
      found ||= isAlias(node) || node.anchor !== undefined;
    },
  });
  return found;
}
