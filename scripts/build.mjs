// Builds dist/: the launcher, and the two bundles that it chooses between. Only `full` has React, Ink and the MCP SDK.
import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';
import { leaveOut, loadedOnFirstCall, requiredBuiltins, withoutGlobal, withoutHandlersOf } from './build/plugins.mjs';

const NEEDS_FULL_BUNDLE = ['src/tui/commands.ts', 'src/mcp/commands.ts'];

const hashOf = (texts) => createHash('sha256').update(texts.join('\0')).digest('hex').slice(0, 12);

const kernelSources = readdirSync('core', { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .sort()
  .map((path) => readFileSync(join('core', path)));

async function bundle(entry, { define, plugins = [], ...options } = {}) {
  const { outputFiles } = await build({
    entryPoints: [entry],
    bundle: true,
    write: false,
    minify: !process.env.AIWF_DEBUG,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    logLevel: 'warning',
    alias: { '@alcalzone/ansi-tokenize': './src/tui/cells.ts' },
    define: {
      'process.env.NODE_ENV': '"production"',
      'process.env.AIWF_BUILD': JSON.stringify(hashOf(kernelSources)),
      ...define,
    },
    plugins: [
      leaveOut({
        'react-devtools-core': 'export default {}',
        // gray-matter only splits files for us, so its own YAML engine is never called.
        'js-yaml': 'exports.safeLoad = exports.safeDump = () => {}',
      }),
      // Its regular expressions take longer to compile than a whole `aiwf list` may.
      loadedOnFirstCall('string-width'),
      // Yoga would load Node's whole HTTP client to read the WebAssembly that it carries inline.
      withoutGlobal('fetch', /yoga-wasm-base64/),
      ...plugins,
    ],
    ...options,
  });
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

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
writeFileSync('dist/lean.js', lean);
writeFileSync('dist/full.js', full);
writeFileSync('dist/aiwf.js', launcher, { mode: 0o755 });
// Node starts a CommonJS file sooner than a module.
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
