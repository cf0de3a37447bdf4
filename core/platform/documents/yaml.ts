import { Schema, stringify, type Tags, type ToStringOptions } from 'yaml';
import { AiwfError } from '../errors/aiwf-error.ts';
import { parsePlainYaml } from './plain-yaml.ts';
import { withoutMark } from './read-text.ts';
import { isMapping, type Mapping, type Value } from './values.ts';
import { DEPTH_LIMIT, parseYamlDocument, pastLimit, tooDeep, type YamlSource } from './yaml-tree.ts';

const ALIAS_LIMIT = 1000;

function isDeeperThan(value: Value | undefined, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(inner, levels - 1));
}

export function parseYaml(text: string, source: YamlSource): Value {
  const plain = parsePlainYaml(text);
  if (plain) return plain;
  const document = parseYamlDocument(withoutMark(text), source);
  let value: Value;
  try {
    value = document.toJS({ maxAliasCount: ALIAS_LIMIT });
  } catch (error) {
    const message = error instanceof Error ? error.message : String(error);
    if (message.includes('Excessive alias')) throw pastLimit(source, `${ALIAS_LIMIT} alias expansions`);
    throw new AiwfError('USER.INPUT.YAML_SYNTAX', `${source.file}: invalid YAML: ${message}`);
  }
  if (isDeeperThan(value, DEPTH_LIMIT)) throw tooDeep(source);
  return value;
}

/** A file that holds keys. One with nothing in it has none. */
export function parseYamlMapping(text: string, source: YamlSource): Mapping {
  const value = parseYaml(text, source) ?? {};
  if (!isMapping(value)) throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${source.file} must hold keys and values`);
  return value;
}

let olderTags: Tags | undefined;

// The library alone takes E-0001 for a number of YAML 1.1, and would put every epic's id in quotes.
function tagsOfYaml11(): Tags {
  olderTags ??= new Schema({ schema: 'yaml-1.1' }).tags.map((tag) =>
    tag.format === 'EXP' && tag.test ? { ...tag, test: new RegExp(`(?!^[eE])${tag.test.source}`) } : tag,
  );
  return olderTags;
}

/** YAML that every reader, of version 1.1 or 1.2, takes back as the same texts. */
export function formatYaml(value: unknown, options: ToStringOptions = {}): string {
  return stringify(value, { compat: tagsOfYaml11(), lineWidth: 0, aliasDuplicateObjects: false, ...options });
}
