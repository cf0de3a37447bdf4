// Runs the program on inputs just under each stated limit, and just past it. After a build: node bench/limits.mjs [pattern]
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { LARGE_INPUTS } from './large-inputs.mjs';
import { PROGRAM } from './measure.mjs';

const MOST = { seconds: 30, megabytes: 600 };
const MOST_TO_REFUSE = { seconds: 2, megabytes: 500 };

function projectWith(root, files) {
  for (const [path, text] of Object.entries({ 'aiwf.yaml': '', ...files })) {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), text);
  }
  const git = (...args) => execFileSync('git', args, { cwd: root, stdio: 'ignore' });
  git('init');
  for (const [key, value] of Object.entries({ 'user.name': 'Dev', 'user.email': 'dev@example.com', 'gc.auto': '0' }))
    git('config', key, value);
  git('add', '.');
  git('commit', '--no-verify', '--message', 'Start');
}

/** One run's whole time, and the processor time and peak memory of Node itself. */
function measureOnce(root, log, command) {
  const probe = `import { writeFileSync } from 'node:fs';
    process.on('exit', () => writeFileSync(${JSON.stringify(log)}, JSON.stringify(process.resourceUsage())));`;
  const args = ['--import', `data:text/javascript,${encodeURIComponent(probe)}`, PROGRAM, ...[command].flat()];
  rmSync(log, { force: true });
  const started = performance.now();
  const options = { cwd: root, maxBuffer: 2 ** 30, timeout: 4000 * MOST.seconds, killSignal: 'SIGKILL' };
  const { stdout, stderr, status } = spawnSync(process.execPath, args, options);
  const seconds = (performance.now() - started) / 1000;
  const { userCPUTime, systemCPUTime, maxRSS } = existsSync(log) ? JSON.parse(readFileSync(log, 'utf8')) : {};
  const said = `${stderr.subarray(0, 5000)}${stdout.subarray(-5000)}`;
  const limit = /limit of \d+ \w+/.exec(said)?.[0];
  const outcome = limit ?? (status === 0 ? '' : `exit ${status}: ${said.trim().split('\n')[0].slice(0, 70)}`);
  return { seconds, processor: (userCPUTime + systemCPUTime) / 1e6, megabytes: maxRSS / 1024, limit, outcome };
}

/** A row for each command of each wanted input. Each is run once, in a project of its own. */
export function* measureLimits(isWanted) {
  for (const { name, files, commands, isPast } of LARGE_INPUTS.filter(({ name }) => isWanted(name))) {
    const scratch = mkdtempSync(join(tmpdir(), 'aiwf-limits-'));
    try {
      const root = join(scratch, 'project');
      projectWith(root, files());
      for (const command of commands) {
        const run = measureOnce(root, join(scratch, 'usage.json'), command);
        const most = isPast ? MOST_TO_REFUSE : MOST;
        const holds =
          run.seconds <= most.seconds && run.megabytes <= most.megabytes && Boolean(run.limit) === Boolean(isPast);
        yield { name, command: command[0], holds, ...run };
      }
    } finally {
      rmSync(scratch, { recursive: true, force: true });
    }
  }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  console.log('| Input | Command | s | Processor s | MB | |\n|---|---|---:|---:|---:|---|');
  for (const row of measureLimits((name) => new RegExp(process.argv[2] ?? '').test(name))) {
    const figures = [row.seconds.toFixed(1), row.processor.toFixed(1), row.megabytes.toFixed(0)];
    console.log(`| ${[row.name, row.command, ...figures, `${row.holds ? '' : '✗ '}${row.outcome}`].join(' | ')} |`);
    if (!row.holds) process.exitCode = 1;
  }
}
