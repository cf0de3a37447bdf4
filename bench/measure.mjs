import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const PROGRAM = fileURLToPath(new URL('../dist/aiwf.js', import.meta.url));

const FLOOR = fileURLToPath(new URL('./floor.cjs', import.meta.url));

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)];

export function inFloors(samples) {
  const [ms, unit] = [median(samples.map((sample) => sample.ms)), median(samples.map((sample) => sample.unit))];
  return { ms, unit, ratio: ms / unit };
}

/** Runs and times commands in a project, keeping its own files in `scratch`. */
export function stopwatch({ root, scratch, runs }) {
  const [bin, gitLog, memoryLog, probe] = ['bin', 'git.log', 'memory.log', 'probe.cjs'].map((name) =>
    join(scratch, name),
  );
  mkdirSync(bin);
  writeFileSync(join(bin, 'aiwf'), `#!/bin/sh\nexec "${process.execPath}" "${PROGRAM}" "$@"\n`, { mode: 0o755 });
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

  const floor = () => run([process.execPath, FLOOR]).ms;

  /** The median of a command's whole-process times, and of the floor run in turn with it. */
  function time(nextCommand, options) {
    for (const _warming of [1, 2]) run(nextCommand(), options);
    const samples = Array.from({ length: runs }, () => {
      const command = nextCommand();
      return { unit: floor(), ms: run(command, options).ms };
    });
    return inFloors(samples);
  }

  /** The same for aiwf, with its peak memory and git processes from one more run that is not timed. */
  function measure(nextArguments) {
    const timing = time(() => [process.execPath, PROGRAM, ...nextArguments()]);
    const args = nextArguments();
    writeFileSync(gitLog, '');
    run([process.execPath, '--require', probe, PROGRAM, ...args], { env: { ...env, GIT_TRACE: gitLog } });
    const gitProcesses = readFileSync(gitLog, 'utf8').split('trace: built-in: git ').length - 1;
    return { ...timing, megabytes: Number(readFileSync(memoryLog, 'utf8')) / 1024, gitProcesses };
  }

  const aiwf = (...args) => JSON.parse(run([process.execPath, PROGRAM, ...args, '--format=json']).stdout).result;
  return { env, run, floor, time, measure, aiwf };
}
