import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';

const { dependencies, devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

test('the dependencies are what is loaded at run time; a package that is bundled is a devDependency', () => {
  const loaders = ['core', 'components', 'src']
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((path) => join(folder, path)))
    .filter((path) => /\.tsx?$/.test(path))
    .map((path) => readFileSync(path, 'utf8'))
    .filter((source) => /\binstalled(?:\.resolve)?\(/.test(source))
    .join('\n')
    .replace(/^import [^;]*;$/gm, '');
  const loaded = Object.keys({ ...dependencies, ...devDependencies }).filter((name) => loaders.includes(`'${name}'`));
  expect(Object.keys(dependencies).sort()).toEqual(loaded.sort());
});
