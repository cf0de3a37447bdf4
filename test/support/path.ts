import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished, vi } from 'vitest';
import { findProgram } from '../../core/platform/programs/find-program.ts';
import { scratchFolder } from './project.ts';

const TOOLS = ['git', 'sh', 'cat', 'dirname', 'mv', 'rm'].map((name) => [name, findProgram(name, '/')]);

/** For one test, PATH has only git, what the hooks need, and these shell scripts: never an installed aiwf. */
export function usePath(scripts = {}) {
  const folder = scratchFolder('bin');
  for (const [name, path] of TOOLS) if (!(name in scripts)) symlinkSync(path, join(folder, name));
  for (const [name, script] of Object.entries(scripts))
    writeFileSync(join(folder, name), `#!/bin/sh\n${script}\n`, { mode: 0o755 });
  vi.stubEnv('PATH', folder);
  onTestFinished(() => void vi.unstubAllEnvs());
}
