import { execFile, execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { PROGRAM, scratchFolder } from '../support/project.ts';

export const CASES = fileURLToPath(new URL('../../fixtures/compat', import.meta.url));

/** Runs a case's script in a new repository, and gives what `prelude.sh` recorded of each command. */
export async function runCase(name) {
  const sandbox = scratchFolder('case');
  const [home, bin, records, repo] = ['home', 'bin', 'steps', 'repo'].map((folder) => join(sandbox, folder));
  for (const folder of [home, bin, records, repo]) mkdirSync(folder);
  writeFileSync(join(home, '.gitconfig'), readFileSync(join(process.env.HOME, '.gitconfig')));
  writeFileSync(join(bin, 'aiwf'), `#!/bin/sh\nexec "${process.execPath}" "${PROGRAM}" "$@"\n`, { mode: 0o755 });
  const env = {
    PATH: `${bin}:${process.env.PATH}`,
    HOME: home,
    TZ: 'UTC',
    LANG: 'C.UTF-8',
    GIT_CONFIG_NOSYSTEM: '1',
    STEPS: records,
    PROGRAM: join(bin, 'aiwf'),
  };
  const git = (...args) =>
    execFileSync('git', ['-c', 'core.quotePath=false', ...args], { cwd: repo, env, encoding: 'utf8' });
  git('init', '-q');
  const scripts = [join(CASES, 'prelude.sh'), join(CASES, 'cases', `${name}.sh`)];
  const running = promisify(execFile)('bash', ['-c', 'set -eu; . "$0"; . "$1"', ...scripts], { cwd: repo, env });
  running.child.stdin.end();
  await running;

  const steps = [];
  for (const file of readdirSync(records)) {
    const [, number, part] = /^(\d+)\.(.+)$/.exec(file) ?? [];
    if (number) steps[number - 1] = { ...steps[number - 1], [part]: readFileSync(join(records, file), 'utf8') };
  }
  return { sandbox, git, steps };
}
