import * as z from 'zod';
import { KINDS } from '../../model/entities/kinds.ts';
import { statusesOf } from '../../model/entities/statuses.ts';
import { SHIPMENT_STATUSES } from '../../model/records/shipment.ts';
import type { YamlPath } from '../../platform/documents/edit-yaml.ts';
import { findingsOf } from '../workflows/definition/problems.ts';
import { duration, flag, keys, listOf, text } from '../workflows/definition/scalars.ts';
import { SourceFile } from '../workflows/definition/source-file.ts';
import type { AfterEntry, Gate, Trigger } from './entries.ts';

export interface Entries {
  before: Gate[];
  after: AfterEntry[];
  /** The first thing that is wrong. There are then no entries. */
  problem?: { message: string; hint?: string };
}

const names = z.union([text.transform((name) => [name]), listOf(text).min(1, 'a list of names')], 'a name or a list');
const command = text.regex(/\S/, 'a command');

const COMMON = {
  on: names.optional(),
  to: names.optional(),
  kind: names.optional(),
  run: command.optional(),
  workflow: text.optional(),
  inputs: z.record(text, text, 'names and texts').optional(),
  timeout: duration.optional(),
};

function isAddress(written: string): boolean {
  const url = URL.canParse(written) ? new URL(written) : undefined;
  return url !== undefined && /^https?:$/.test(url.protocol) && !url.username && !url.password;
}

const FILE = keys({
  version: z.literal('1', '1, the only one that this release reads').optional(),
  before: listOf(keys({ ...COMMON, once: flag.optional() })).default([]),
  after: listOf(
    keys({
      ...COMMON,
      post: text.refine(isAddress, 'an http or https address with no password in it').optional(),
      secret_env: text.regex(/^[A-Za-z_]\w*$/, 'the name of an environment variable').optional(),
    }),
  ).default([]),
});

const STATUSES = [...new Set([...[...KINDS, 'criterion' as const].flatMap(statusesOf), ...SHIPMENT_STATUSES])];

/** A name that is misspelt would leave a gate open in silence. */
function checkEntry(source: SourceFile, at: YamlPath, entry: Trigger, actions: readonly string[]): void {
  const fault = (message: string, key?: string, nearest?: { given: string; among: readonly string[] }): undefined =>
    source.report(key ? [...at, key] : at, { kind: 'bad-field', message, nearest });
  const known = [
    ['on', 'action', actions],
    ['to', 'status', STATUSES],
    ['kind', 'kind', [...KINDS, 'criterion', 'shipment', 'idea']],
  ] as const;
  for (const [key, what, among] of known) {
    const given = entry[key]?.find((name) => !among.some((each) => each === name));
    if (given !== undefined) fault(`'${given}' is not a known ${what}`, key, { given, among });
  }
  const works = at[0] === 'before' ? ['run', 'workflow'] : ['run', 'workflow', 'post'];
  if (works.filter((key) => key in entry).length !== 1) fault(`an entry needs exactly one of ${works.join(', ')}`);
  if (at[0] === 'before' && !entry.on && !entry.to) fault('a gate needs `on` or `to`');
  if ('secret_env' in entry && !('post' in entry)) fault('secret_env goes with post', 'secret_env');
  if ('inputs' in entry && !('workflow' in entry)) fault('inputs goes with workflow', 'inputs');
}

/** Throws only if the text is not YAML. */
export function parseHooks(path: string, content: string, actions: readonly string[]): Entries {
  const source = new SourceFile({ name: 'hooks', source: 'local', path, read: () => content });
  const { before = [], after = [] } = source.read(FILE, source.data) ?? {};
  // A misspelt key is the cause of whatever its entry then lacks.
  for (const [list, entries] of source.problems.length > 0 ? [] : Object.entries({ before, after }))
    for (const [index, entry] of entries.entries()) checkEntry(source, [list, index], entry, actions);
  const [first] = findingsOf(source.problems);
  if (!first) return { before, after } as Entries;
  // A workflow can do without a key that it does not know. A gate cannot.
  const message = `${path}, line ${first.line}: ${first.message.replace(', and is ignored', '')}`;
  return { before: [], after: [], problem: { message, hint: first.hint } };
}
