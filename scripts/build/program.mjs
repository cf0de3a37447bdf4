// Builds the launcher, and the bundles that it chooses between. Reading its bundle is much of a short command's time.
import { copyFileSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { COMMON, hashOf, NEVER_RUN } from './common.mjs';
import { noticesFor } from './notices.mjs';
import { loadedOnFirstCall, requiredBuiltins, withoutGlobal, withoutHandlersOf } from './plugins.mjs';

const EVERYDAY = ['reports', 'reports/search', 'planning', 'backlog/stash', 'backlog/queue'].map((domain) =>
  resolve(`core/${domain}/verbs.ts`),
);
const INTERACTIVE = ['tui', 'mcp'].map((name) => resolve(`src/${name}/commands.ts`));
const SCREENS = resolve('components/screens/table.ts');

/** For each bundle, the tables whose handlers it leaves out. Only `full` has React, Ink and the MCP SDK. */
const LEFT_OUT = {
  help: () => true,
  quick: (table) => table === SCREENS || (/\/(verbs|commands)\.ts$/.test(table) && !EVERYDAY.includes(table)),
  main: (table) => table === SCREENS || INTERACTIVE.includes(table),
  full: () => false,
};

const bundledFiles = new Set();

async function bundle(entry, { define, plugins = [], ...options } = {}) {
  const { outputFiles, metafile } = await build({
    ...COMMON,
    entryPoints: [entry],
    write: false,
    metafile: true,
    minify: !process.env.AIWF_DEBUG,
    alias: { '@alcalzone/ansi-tokenize': './src/tui/cells.ts' },
    define: { ...COMMON.define, 'process.env.NODE_ENV': '"production"', ...define },
    plugins: [
      NEVER_RUN,
      // Its regular expressions take longer to compile than a whole `aiwf list` may.
      loadedOnFirstCall('string-width'),
      // Plain front matter is read without it.
      loadedOnFirstCall('yaml'),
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
async function program(isLeftOut) {
  const code = await bundle('src/main.ts', {
    define: { 'import.meta.url': 'importMetaUrl' },
    supported: { 'dynamic-import': false },
    plugins: [requiredBuiltins, withoutHandlersOf(isLeftOut)],
  });
  const ascii = code.replace(/[^\0-\x7f]/g, escapedUnit);
  return `(async function (require, importMetaUrl) {'use strict';${ascii}})`;
}

async function exportsOf(entry) {
  const code = await bundle(entry, { plugins: [withoutHandlersOf(() => true)] });
  return import(`data:text/javascript,${encodeURIComponent(code)}`);
}

const commandsIn = async (entry) => Object.values(await exportsOf(entry)).flatMap(Object.keys);
const { escapedUnit } = await exportsOf('core/platform/text/printable.ts');

const bundleByCommand = {};
for (const [name, tables] of Object.entries({ main: ['src/cli/commands.ts'], quick: EVERYDAY, full: INTERACTIVE })) {
  for (const command of (await Promise.all(tables.map(commandsIn))).flat()) bundleByCommand[command] = name;
}
const programs = await Promise.all(Object.values(LEFT_OUT).map(program));
const launcher = await bundle('src/launcher.ts', {
  format: 'cjs',
  // So that an old Node gets as far as being told so.
  target: 'node14',
  define: {
    BUNDLE_BY_COMMAND: JSON.stringify(bundleByCommand),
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
for (const [index, name] of Object.keys(LEFT_OUT).entries()) writeFileSync(`dist/${name}.js`, programs[index]);
writeFileSync('dist/aiwf.js', launcher, { mode: 0o755 });
// Node starts a CommonJS file sooner than a module.
writeFileSync('dist/package.json', '{ "type": "commonjs", "imports": { "#grammars/*": "./grammars/*.wasm" } }\n');
writeFileSync('dist/NOTICES.txt', noticesFor(bundledFiles));
