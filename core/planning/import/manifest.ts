import { extname, resolve } from 'node:path';
import { canonicalId, kindOfId } from '../../model/entities/ids.ts';
import { KINDS, type Kind, withArticle } from '../../model/entities/kinds.ts';
import { unknownKeysOf } from '../../model/entities/parse-entity.ts';
import { BULK_LIMIT, bulkMeter, MOST_ITEMS, refuseMoreThan } from '../../platform/documents/bulk.ts';
import { MEGABYTE, readText, withoutMark } from '../../platform/documents/read-text.ts';
import {
  asList,
  asMapping,
  asRequiredText,
  asText,
  isMapping,
  type Mapping,
  type Value,
  wrongType,
} from '../../platform/documents/values.ts';
import { parseYaml } from '../../platform/documents/yaml.ts';
import { AiwfError, invalid, oneOf } from '../../platform/errors/aiwf-error.ts';

export interface Entry {
  kind: Kind;
  /** Canonical, or absent for one that is to be allocated. */
  id?: string;
  title: string;
  keys: Mapping;
  body: string;
}

export interface Manifest {
  actor?: string;
  perEntity: boolean;
  subject?: string;
  entries: Entry[];
}

function parseJson(text: string, file: string): Value {
  try {
    return JSON.parse(withoutMark(text), (_key, value) => (typeof value === 'object' ? value : String(value)));
  } catch (cause) {
    throw new AiwfError('USER.INPUT.UNREADABLE_FILE', `${file} is not valid JSON: ${(cause as Error).message}`, {
      cause,
    });
  }
}

/** Runs a reader, and says in any refusal which part of the input it was reading. */
export function within<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof AiwfError ? new AiwfError(error.code, `${place}: ${error.message}`, error.facts) : error;
  }
}

function readEntry(item: Value): Entry {
  const entry = asMapping(item, 'it');
  const kind = oneOf('kind', asRequiredText(entry.kind, 'kind'), KINDS);
  const id = asRequiredText(entry.id, 'id');
  if (id !== 'auto' && kindOfId(id) !== kind)
    throw wrongType('id', `auto or the id of ${withArticle(kind)}, not '${id}'`);
  const keys = entry.frontmatter;
  if (!isMapping(keys)) throw wrongType('frontmatter', 'a mapping');
  const [unknown] = unknownKeysOf(keys);
  if (unknown) throw invalid(`'${unknown}' is not a front matter key`, `\`aiwf schema ${kind}\` lists them`);
  const body = asText(entry.body, 'body');
  return {
    kind,
    id: id === 'auto' ? undefined : canonicalId(id),
    title: asText(keys.title, 'title') ?? '',
    keys,
    body: body ? `\n${body}` : '',
  };
}

/** Reading quoted YAML takes forty times its size. */
const YAML_LIMIT = 10 * MEGABYTE;

export function readManifest(cwd: string, file: string): Manifest {
  const extension = extname(file).toLowerCase();
  if (!['.yaml', '.yml', '.json'].includes(extension))
    throw invalid(`the name of a manifest ends in .yaml, .yml or .json, and ${file} does not`);
  const limit = extension === '.json' ? BULK_LIMIT : YAML_LIMIT;
  const text = bulkMeter()(readText(resolve(cwd, file), { name: file, limit })).replaceAll('\r\n', '\n');
  const parsed = extension === '.json' ? parseJson(text, file) : parseYaml(text, { file });
  return within(file, () => {
    const manifest = asMapping(parsed, 'a manifest');
    if (manifest.version !== '1') throw wrongType('version', '1');
    const entities = asList(manifest.entities, 'entities');
    refuseMoreThan(MOST_ITEMS, entities.length, 'entities');
    const commit = asMapping(manifest.commit, 'commit');
    return {
      actor: asText(manifest.actor, 'actor'),
      perEntity:
        oneOf('commit mode', asText(commit.mode, 'commit.mode') ?? 'single', ['single', 'per-entity']) === 'per-entity',
      subject: asText(commit.message, 'commit.message')?.trim(),
      entries: entities.map((item, index) => within(`entity ${index + 1}`, () => readEntry(item))),
    };
  });
}
