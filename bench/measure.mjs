import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROGRAM = fileURLToPath(new URL('../dist/aiwf.js', import.meta.url));

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

function script(path, body) {
  mkdirSync(join(path, '..'), { recursive: true });
  writeFileSync(path, `#!/bin/sh\n${body}\n`, { mode: 0o755 });
}

/** Runs and times commands in a project, keeping its own files in `scratch`. */
export function stopwatch({ root, scratch, runs }) {
  const [bin, counting, gitLog, memoryLog, probe] = ['bin', 'counting', 'git.log', 'memory.log', 'probe.cjs'].map(
    (name) => join(scratch, name),
  );
  const realGit = execFileSync('sh', ['-c', 'command -v git'], { encoding: 'utf8' }).trim();
  script(join(bin, 'aiwf'), `exec "${process.execPath}" "${PROGRAM}" "$@"`);
  script(join(counting, 'git'), `echo >>"${gitLog}"; exec "${realGit}" "$@"`);
  const report = `require('node:fs').writeFileSync(${JSON.stringify(memoryLog)}, String(process.resourceUsage().maxRSS))`;
  writeFileSync(probe, `process.on('exit', () => ${report});`);
  // Reading extra certificates adds tens of milliseconds to every start of Node, which would flatter the ratios.
  const { NODE_EXTRA_CA_CERTS: _certificates, ...inherited } = process.env;
  const env = { ...inherited, PATH: `${bin}:${inherited.PATH}` };

  function run([program, ...args], options = {}) {
    const started = performance.now();
    const { status, stdout, stderr } = spawnSync(program, args, { cwd: root, env, maxBuffer: 2 ** 28, ...options });
    const ms = performance.now() - started;
    if (status !== 0) throw new Error(`${args.join(' ')} exited ${status}\n${stdout}${stderr}`);
    return { ms, stdout };
  }

  /** The median of a command's whole-process times, and of `node -e 0` run in turn with it. */
  function time(nextCommand, options) {
    run(nextCommand(), options);
    const samples = Array.from({ length: runs }, () => {
      const command = nextCommand();
      return { unit: run([process.execPath, '-e', '0']).ms, ms: run(command, options).ms };
    });
    const [ms, unit] = [median(samples.map((sample) => sample.ms)), median(samples.map((sample) => sample.unit))];
    return { ms, unit, ratio: ms / unit };
  }

  /** The same for aiwf, with its peak memory and git processes from one more run that is not timed. */
  function measure(nextArguments) {
    const timing = time(() => [process.execPath, PROGRAM, ...nextArguments()]);
    const args = nextArguments();
    rmSync(gitLog, { force: true });
    run([process.execPath, '--require', probe, PROGRAM, ...args], { env: { ...env, PATH: `${counting}:${env.PATH}` } });
    const gitProcesses = existsSync(gitLog) ? readFileSync(gitLog).length : 0;
    return { ...timing, megabytes: Number(readFileSync(memoryLog, 'utf8')) / 1024, gitProcesses };
  }

  const aiwf = (...args) => JSON.parse(run([process.execPath, PROGRAM, ...args, '--format=json']).stdout).result;
  return { env, run, time, measure, aiwf };
}
