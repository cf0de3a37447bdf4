// Builds `core/index.ts` as one module with types, for programs that import aiwf.
import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { COMMON, NEVER_RUN } from './common.mjs';

const TYPES = 'dist/types';
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const tsc = (...args) =>
  execFileSync('node_modules/.bin/tsc', args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

/** A bundled package is not installed, so those of its declarations that ours lead to go with them. */
function keepDeclaration(file) {
  const [, modules, name, path] = /^(.*\/node_modules)\/((?:@[^/]+\/)?[^/]+)\/(.*)/.exec(file) ?? [];
  if (!name || name in dependencies || /^(?:@types\/node|undici-types|@?typescript(?:\/.*)?)$/.test(name)) return;
  const copy = (part) => cpSync(join(modules, part), join(TYPES, 'node_modules', part));
  copy(join(name, path));
  for (let folder = dirname(join(name, path)); folder !== '.'; folder = dirname(folder))
    if (existsSync(join(modules, folder, 'package.json'))) copy(join(folder, 'package.json'));
}

await build({
  ...COMMON,
  entryPoints: ['core/index.ts'],
  outfile: 'dist/library.mjs',
  plugins: [NEVER_RUN],
  // For the bundled packages that are CommonJS.
  banner: { js: "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);" },
});

rmSync(TYPES, { recursive: true, force: true });
tsc('--project', 'tsconfig.library.json');
writeFileSync(join(TYPES, 'package.json'), '{ "type": "module" }\n');
const types = realpathSync(TYPES);
const entry = join(types, 'core/index.d.ts');
const reachable = tsc('--ignoreConfig', '--listFilesOnly', '--module', 'nodenext', entry).split('\n');
for (const name of readdirSync(types, { recursive: true })) {
  if (name.endsWith('.d.ts') && !reachable.includes(join(types, name))) rmSync(join(types, name));
}
for (const file of reachable.filter((file) => !file.startsWith(types))) keepDeclaration(file);
