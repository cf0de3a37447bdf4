// Builds the launcher, and the bundles that it chooses between.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { build } from 'esbuild';
import { ALONE, INTERACTIVE, isTable, SHARED } from './bundles.mjs';
import { COMMON, hashOf, NEVER_RUN } from './common.mjs';
import { noticesFor } from './notices.mjs';
import {
  loadedOnFirstCall,
  requiredBuiltins,
  standingIn,
  withOnlyTable,
  withoutGlobal,
  withoutOnDemand,
} from './plugins.mjs';

const bundledFiles = new Set();

async function bundle(entry, { define, plugins = [], ...options } = {}) {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints: [entry],
    write: false,
    metafile: true,
    minify: !process.env.AIWF_DEBUG,
    define: { ...COMMON.define, 'process.env.NODE_ENV': '"production"', ...define },
    plugins: [
      NEVER_RUN,
      standingIn('src/tui/cells.ts', /^(?:@alcalzone\/ansi-tokenize|string-width)$/),
      // Its regular expressions take longer to compile than a whole `aiwf list` may.
      loadedOnFirstCall('string-width'),
      // Plain front matter is read without it.
      loadedOnFirstCall('yaml'),
      // The UI's first frame has no markdown.
      loadedOnFirstCall('marked', /components\/text\/markdown/),
      // Ink uses it only to cut text, and the UI cuts its own.
      loadedOnFirstCall('slice-ansi'),
      // Yoga would load Node's whole HTTP client to read the WebAssembly that it carries inline.
      withoutGlobal('fetch', /yoga-wasm-base64/),
      ...plugins,
    ],
    ...options,
  });
  for (const path of Object.keys(metafile.inputs)) bundledFiles.add(path);
  return outputFiles[0].text;
}

/** The program as one function, in ASCII: a script is what V8 can cache, and ASCII what it reads fastest. */
async function program(...plugins) {
  const code = await bundle('src/main.ts', {
    define: { 'import.meta.url': 'importMetaUrl' },
    supported: { 'dynamic-import': false },
    plugins: [requiredBuiltins, ...plugins],
  });
  const ascii = code.replace(/[^\0-\x7f]/g, escapedUnit);
  return `(async function (require, importMetaUrl) {'use strict';${ascii}})`;
}

async function exportsOf(entry) {
  const code = await bundle(entry, { plugins: [withoutOnDemand(() => true)] });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

const commandsIn = async (entry) => Object.assign({}, ...Object.values(await exportsOf(entry)));
const { escapedUnit } = await exportsOf('core/platform/text/printable.ts');

const interactive = Object.assign({}, ...(await Promise.all(INTERACTIVE.map(commandsIn))));
const needs = Object.entries(await commandsIn('src/cli/commands.ts')).map(([command, { effect }]) => [
  command,
  command in ALONE ? effect : command in interactive ? 'full' : 'main',
]);

const names = [...Object.keys(SHARED), ...Object.keys(ALONE).map((command) => command.replace(' ', '-'))];
const programs = await Promise.all([
  ...Object.values(SHARED).map((isLeftOut) => program(withoutOnDemand(isLeftOut))),
  ...Object.values(ALONE).map(([table, ...own]) =>
    program(
      withOnlyTable(table),
      withoutOnDemand((importer, path) => isTable(importer) && !own.includes(path)),
    ),
  ),
]);
const launcher = await bundle('src/launcher.ts', {
  format: 'cjs',
  // So that an old Node gets as far as being told so.
  target: 'node14',
  define: {
    NEEDS: JSON.stringify(Object.fromEntries(needs)),
    'process.env.AIWF_BUILD': JSON.stringify(hashOf(programs)),
  },
});

rmSync('dist/bytecode', { recursive: true, force: true });
mkdirSync('dist/grammars', { recursive: true });
for (const grammar of (await exportsOf('core/links/symbols/languages.ts')).GRAMMARS) {
  const file = createRequire(import.meta.url).resolve(`#grammars/${grammar}`);
  copyFileSync(file, `dist/grammars/${grammar}.wasm`);
  bundledFiles.add(file);
}
for (const [index, name] of names.entries()) writeFileSync(`dist/${name}.js`, programs[index]);
writeFileSync('dist/aiwf.js', launcher, { mode: 0o755 });
// Node starts a CommonJS file sooner than a module.
writeFileSync('dist/package.json', '{ "type": "commonjs", "imports": { "#grammars/*": "./grammars/*.wasm" } }\n');
writeFileSync('dist/NOTICES.txt', noticesFor(bundledFiles));
