import { AiwfError } from '../errors/aiwf-error.ts';
import type { Mapping } from './values.ts';
import { parseYamlMapping } from './yaml.ts';
import type { YamlSource } from './yaml-tree.ts';

/** Splits before each top-level key. */
const ENTRY = /^(?=[\w-]+:)/m;
const LINE_WITH_VALUE = /^( *(?:- +|[\w-]+: +))(\S.*?)[ \t]*$/gm;
/** Valid YAML, but it reads as a shorter title and a comment. */
const TITLE_WITH_NUMBER_SIGN = /^(title: +)([^'"|>\s].* #\S.*?)[ \t]*$/m;

function isValid(yaml: string): boolean {
  try {
    parseYamlMapping(yaml, { file: '' });
    return true;
  } catch {
    return false;
  }
}

function quoted(value: string): string {
  if (isValid(`key: ${value}`)) return value;
  const items = /^\[([^[\]]*)\]$/.exec(value)?.[1]?.split(',');
  return JSON.stringify(items?.map((item) => item.trim().replace(/^(['"])(.*)\1$/, '$2')) ?? value);
}

function mended(entry: string): string {
  if (isValid(entry)) return entry;
  return entry.replace(/^\t+/gm, '  ').replace(LINE_WITH_VALUE, (_, start, value) => start + quoted(value));
}

/**
 * Reads YAML that another tool wrote and reads loosely: values that lack their quotes, and tabs for indentation.
 * What cannot be mended fails with its original error.
 */
export function parseLooseYaml(yaml: string, source: YamlSource): { data: Mapping; repaired: boolean } {
  const text = yaml.replace(TITLE_WITH_NUMBER_SIGN, (_, key, title) => key + JSON.stringify(title));
  try {
    return { data: parseYamlMapping(text, source), repaired: text !== yaml };
  } catch (error) {
    if (!(error instanceof AiwfError) || error.code !== 'USER.INPUT.YAML_SYNTAX') throw error;
    const repair = text.split(ENTRY).map(mended).join('');
    if (!isValid(repair)) throw error;
    return { data: parseYamlMapping(repair, source), repaired: true };
  }
}
