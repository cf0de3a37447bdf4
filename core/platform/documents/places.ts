import { isMap, isNode, isScalar, isSeq } from 'yaml';
import type { YamlPath } from './edit-yaml.ts';
import { parseYamlDocument, type YamlSource } from './yaml-tree.ts';

export interface Place {
  line: number;
  column: number;
}

function childOf(node: unknown, key: string | number): { start: unknown; value: unknown } | undefined {
  if (isSeq(node)) return { start: node.items[Number(key)], value: node.items[Number(key)] };
  const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
  return pair && { start: pair.key, value: pair.value };
}

/** Finds where a key or item is written or, if it is not there, the nearest one above it that is. */
export function placeFinder(text: string, source: YamlSource): (path: YamlPath) => Place {
  const { contents } = parseYamlDocument(text, source);
  return (path) => {
    let node: unknown = contents;
    let offset = contents?.range[0] ?? 0;
    for (const key of path) {
      const child = childOf(node, key);
      if (!isNode(child?.start)) break;
      offset = child.start.range?.[0] ?? offset;
      node = child.value;
    }
    const before = text.slice(0, offset).split('\n');
    return { line: before.length, column: (before.at(-1)?.length ?? 0) + 1 };
  };
}
