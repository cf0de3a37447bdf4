import { readdirSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { test } from 'vitest';
import { parse } from 'yaml';
import { describeSteps } from './describe.ts';
import { CASES, runCase } from './run-case.ts';

const isNothing = (value) => value === undefined || value === null || (value.length === 0 && Array.isArray(value));
const identityOf = ({ code, subcode, entity_id, path, line, field }) =>
  [code, subcode, entity_id, path, line, field].join('\0');

/** Findings may come in any order, and an absent, null or empty list are all the same. */
function comparable(value, key = '') {
  if (isNothing(value)) return undefined;
  if (typeof value !== 'object') return value;
  if (!Array.isArray(value))
    return Object.fromEntries(Object.entries(value).map(([name, inner]) => [name, comparable(inner, name)]));
  const items = ['findings', 'warnings'].includes(key)
    ? value.toSorted((a, b) => identityOf(a).localeCompare(identityOf(b)))
    : value;
  return items.map((item) => comparable(item));
}

/** We may say more than the Go tool does, so only its keys are compared. */
function withKeysOf(expected, actual) {
  if (typeof expected !== 'object' || typeof actual !== 'object') return actual;
  if (Array.isArray(actual)) return actual.map((item, index) => withKeysOf(expected[index], item));
  return Object.fromEntries(Object.keys(expected).map((key) => [key, withKeysOf(expected[key], actual[key])]));
}

const names = readdirSync(join(CASES, 'cases')).map((file) => basename(file, '.sh'));

test.concurrent.for(names)('%s', async (name, { expect }) => {
  const recorded = parse(readFileSync(join(CASES, 'expected', `${name}.yaml`), 'utf8'));
  const expected = comparable(recorded.map((step) => ({ commits: [], uncommitted: [], ...step })));
  const actual = comparable(describeSteps(await runCase(name)));
  expect(withKeysOf(expected, actual)).toEqual(expected);
});
