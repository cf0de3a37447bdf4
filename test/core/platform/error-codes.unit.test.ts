import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { explainError } from '../../../core/reports/explain.ts';

const ROOT = fileURLToPath(new URL('../../..', import.meta.url));

// A code that is a key in a table, or one side of a comparison, is not raised there.
const NOT_RAISING = /^\s*'[A-Z_.]+':|[=!]== '[A-Z_.]+'|case '[A-Z_.]+'/gm;

test('every code that `aiwf error` lists is raised somewhere', () => {
  const source = ['core', 'src']
    .flatMap((folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((path) => join(ROOT, folder, path)))
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => readFileSync(path, 'utf8').replace(NOT_RAISING, ''))
    .join('\n');
  const listed = explainError({}, {}).result.errors.map(({ code }) => code);

  expect(listed).toContain('SYSTEM.INTERNAL.BUG');
  expect(listed.filter((code) => !source.includes(`'${code}'`))).toEqual([]);
});
