// Builds `core/index.ts` as an ordinary module with types, for programs that import aiwf.
import { execFileSync } from 'node:child_process';
import { readdirSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { COMMON } from './common.mjs';

const FOLDER = 'dist/library';
const tsc = (...args) =>
  execFileSync('node_modules/.bin/tsc', args, { encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] });

rmSync(FOLDER, { recursive: true, force: true });
await build({ ...COMMON, entryPoints: ['core/index.ts'], outdir: FOLDER, packages: 'external' });
writeFileSync(join(FOLDER, 'package.json'), '{ "type": "module" }\n');

tsc('--project', 'tsconfig.library.json');
const types = realpathSync(join(FOLDER, 'types'));
const reachable = tsc(
  '--ignoreConfig',
  '--listFilesOnly',
  '--module',
  'nodenext',
  join(types, 'core/index.d.ts'),
).split('\n');
for (const name of readdirSync(types, { recursive: true })) {
  if (name.endsWith('.d.ts') && !reachable.includes(join(types, name))) rmSync(join(types, name));
}
