import { type Document, parseDocument, Schema, stringify, type Tags, type ToStringOptions, type YAMLError } from 'yaml';
import { AiwfError } from '../errors/aiwf-error.ts';
import { parsePlainYaml } from './plain-yaml.ts';
import { withoutMark } from './read-text.ts';
import { isMapping, type Mapping, type Value } from './values.ts';

const DEPTH_LIMIT = 100;
const ALIAS_LIMIT = 1000;
const CONFLICT_MARKER = /^(?:<{7}|>{7})(?: |\r?$)/m;

/** Where a piece of YAML came from, for messages. */
export interface YamlSource {
  file: string;
  /** How many lines of the file precede it. */
  linesBefore?: number;
}

function likelyCause(line: string, problem: string): string | undefined {
  if (problem === 'conflict') return 'Keep one side of the conflict, and delete the lines <<<<<<<, ======= and >>>>>>>';
  if (problem === 'DUPLICATE_KEY') return 'Each key may appear once';
  if (/^ *\t/.test(line)) return 'Indent with spaces: YAML does not allow tabs there';
  if (/[:[,-]\s*[@`%]/.test(line)) return 'Put quotes around a value that starts with @, ` or %';
  if (/:\s+[^'"\s].*:(\s|$)/.test(line)) return "Put quotes around a value that holds ': '";
  return 'Look for a quote or bracket that is not closed, or a line that is indented differently from its neighbours';
}

function syntaxError(text: string, source: YamlSource, offset: number, message: string, problem: string): AiwfError {
  const before = text.slice(0, offset).split('\n');
  const lineText = text.split('\n', before.length).at(-1) ?? '';
  const line = before.length + (source.linesBefore ?? 0);
  const column = (before.at(-1)?.length ?? 0) + 1;
  const field = /^[\s-]*([\w.-]+)\s*:/.exec(lineText)?.[1];
  return new AiwfError('USER.INPUT.YAML_SYNTAX', `${source.file}, line ${line}: ${message}`, {
    details: { file: source.file, line, column, field },
    hint: likelyCause(lineText, problem),
  });
}

const pastLimit = ({ file }: YamlSource, what: string): AiwfError =>
  new AiwfError('USER.INPUT.TOO_LARGE', `${file} is over the limit of ${what}`);

const tooDeep = (source: YamlSource): AiwfError => pastLimit(source, `${DEPTH_LIMIT} levels of nesting`);

function isDeeperThan(value: Value | undefined, levels: number): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return levels === 0 || Object.values(value).some((inner) => isDeeperThan(inner, levels - 1));
}

/** The syntax tree, with the place of every node in the text. */
export function parseYamlDocument(text: string, source: YamlSource): Document.Parsed {
  const document = parseDocument(text, {
    schema: 'failsafe',
    customTags: ['null'],
    merge: true,
    prettyErrors: false,
    logLevel: 'silent',
  });
  const error: YAMLError | undefined = document.errors[0];
  if (!error) return document;
  if (error.code === 'RESOURCE_EXHAUSTION') throw tooDeep(source);
  const conflict = CONFLICT_MARKER.exec(text);
  if (conflict) throw syntaxError(text, source, conflict.index, 'unresolved merge conflict', 'conflict');
  throw syntaxError(text, source, error.pos[0], `invalid YAML: ${error.message}`, error.code);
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
