// Builds the launcher, and the two bundles that it chooses between. Only `full` has React, Ink and the MCP SDK.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { COMMON, hashOf } from './common.mjs';
import { noticesFor } from './notices.mjs';
import { leaveOut, loadedOnFirstCall, requiredBuiltins, withoutGlobal, withoutHandlersOf } from './plugins.mjs';

const NEEDS_FULL_BUNDLE = ['src/tui/commands.ts', 'src/mcp/commands.ts'];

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
      leaveOut({
        'react-devtools-core': 'export default {}',
        // gray-matter only splits files for us, so its own YAML engine is never called.
        'js-yaml': 'exports.safeLoad = exports.safeDump = () => {}',
      }),
      // Its regular expressions take longer to compile than a whole `aiwf list` may.
      loadedOnFirstCall('string-width'),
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
async function program(plugins) {
  const code = await bundle('src/main.ts', {
    define: { 'import.meta.url': 'importMetaUrl' },
    supported: { 'dynamic-import': false },
    plugins: [requiredBuiltins, ...plugins],
  });
  const ascii = code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  return `(async function (require, importMetaUrl) {'use strict';${ascii}})`;
}

async function commandsIn(entry) {
  const code = await bundle(entry, { plugins: [withoutHandlersOf(/./)] });
  const tables = await import(`data:text/javascript,${encodeURIComponent(code)}`);
  return Object.values(tables).flatMap(Object.keys);
}

const [lean, full, commands, ...large] = await Promise.all([
  program([withoutHandlersOf(new RegExp(NEEDS_FULL_BUNDLE.join('|')))]),
  program([]),
  ...['src/cli/commands.ts', ...NEEDS_FULL_BUNDLE].map(commandsIn),
]);
const bundleByCommand = Object.fromEntries(
  commands.map((name) => [name, large.flat().includes(name) ? 'full' : 'lean']),
);
const launcher = await bundle('src/launcher.ts', {
  format: 'cjs',
  // So that an old Node gets as far as being told so.
  target: 'node14',
  define: {
    BUNDLE_BY_COMMAND: JSON.stringify(bundleByCommand),
    'process.env.AIWF_BUILD': JSON.stringify(hashOf([lean, full])),
  },
});

rmSync('dist/bytecode', { recursive: true, force: true });
mkdirSync('dist', { recursive: true });
writeFileSync('dist/lean.js', lean);
writeFileSync('dist/full.js', full);
writeFileSync('dist/aiwf.js', launcher, { mode: 0o755 });
// Node starts a CommonJS file sooner than a module.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
writeFileSync('dist/NOTICES.txt', noticesFor(bundledFiles));
