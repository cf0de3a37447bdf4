import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { leaveOut } from './plugins.mjs';

export const hashOf = (texts) => createHash('sha256').update(texts.join('\0')).digest('hex').slice(0, 12);

const kernelSources = readdirSync('core', { recursive: true })
  .filter((path) => path.endsWith('.ts'))
  .sort()
  .map((path) => readFileSync(join('core', path)));

/** What every call of esbuild shares. */
export const COMMON = {
  bundle: true,
  format: 'esm',
  platform: 'node',
  target: 'node20',
  logLevel: 'warning',
  define: { 'process.env.AIWF_BUILD': JSON.stringify(hashOf(kernelSources)) },
};

export const NEVER_RUN = leaveOut({
  'react-devtools-core': 'export default {}',
  // gray-matter only splits files for us, so its own YAML engine is never called.
  'js-yaml': 'exports.safeLoad = exports.safeDump = () => {}',
});
