import { createHash } from 'node:crypto';
import { chmodSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

function hashOfSources() {
  const hash = createHash('sha256');
  const sources = readdirSync('core', { recursive: true }).filter((path) => path.endsWith('.ts'));
  for (const path of sources.sort()) hash.update(readFileSync(join('core', path)));
  return hash.digest('hex').slice(0, 12);
}

/** Replaces modules that a dependency imports but that never run here. */
const leaveOut = (replacements) => ({
  name: 'leave-out',
  setup(bundler) {
    const filter = new RegExp(`^(${Object.keys(replacements).join('|')})$`);
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: 'left-out' }));
    bundler.onLoad({ filter, namespace: 'left-out' }, ({ path }) => ({ contents: replacements[path] }));
  },
});

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: { aiwf: 'src/main.ts' },
  outdir: 'dist',
  chunkNames: 'chunks/[name]-[hash]',
  bundle: true,
  splitting: true,
  minify: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  // Everything is bundled but the packages that carry native code or WebAssembly.
  external: Object.keys(dependencies).filter((name) => /sqlite|tree-sitter/.test(name)),
  define: {
    'process.env.NODE_ENV': '"production"',
    'process.env.AIWF_BUILD': JSON.stringify(hashOfSources()),
  },
  banner: {
    js: "import{createRequire as __createRequire}from'node:module';const require=__createRequire(import.meta.url);",
  },
  plugins: [
    leaveOut({
      'react-devtools-core': 'export default {}',
      // gray-matter only splits files for us, so its own YAML engine is never called.
      'js-yaml': 'exports.safeLoad = exports.safeDump = () => {}',
    }),
  ],
  logLevel: 'warning',
});
chmodSync('dist/aiwf.js', 0o755);
