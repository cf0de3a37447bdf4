// npm run bench -- [--scale 10 | --root <project>] [--runs 9] [--only <pattern>] [--warm] [--peer]
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync, statSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { generate } from './generate.mjs';
import { stopwatch } from './measure.mjs';
import { deleteCaches, operationsOn } from './operations.mjs';
import { measurePeer } from './peer.mjs';
import { measureSymbols } from './symbols.mjs';
import { measureIdleBranches, measureMcp, measureWork } from './team.mjs';
import { measureFirstFrame, measureSession } from './tui.mjs';

const { values: options } = parseArgs({
  options: {
    scale: { type: 'string', default: '1' },
    root: { type: 'string' },
    runs: { type: 'string', default: '9' },
    only: { type: 'string', default: '' },
    warm: { type: 'boolean' },
    peer: { type: 'boolean' },
  },
});
const isWanted = (name) => new RegExp(options.only).test(name);

/** The benchmark commits, so it works on a copy. */
function copyOf(project, scratch) {
  if (!statSync(join(project, '.git'), { throwIfNoEntry: false })?.isDirectory())
    throw new Error(`${project} is not the top of a repository's main work tree`);
  const root = join(scratch, 'project');
  const isWorktreeOrHook = (path) => ['worktrees', 'hooks'].some((name) => path === join(project, '.git', name));
  cpSync(project, root, { recursive: true, verbatimSymlinks: true, filter: (path) => !isWorktreeOrHook(path) });
  execFileSync('git', ['config', 'core.hooksPath', join(root, '.git', 'hooks')], { cwd: root });
  for (const setting of ['user.name Dev', 'user.email dev@example.com'])
    execFileSync('git', ['config', ...setting.split(' ')], { cwd: root });
  execFileSync('git', ['status'], { cwd: root });
  return root;
}

const printRow = (...cells) =>
  console.log(`| ${cells.map((cell, column) => (column ? String(cell).padStart(6) : cell.padEnd(40))).join(' | ')} |`);

function printTiming(name, { ms, ratio, megabytes, gitProcesses = '' }, targets = []) {
  const target = targets[['1', '10'].indexOf(options.scale)] ?? '';
  const verdict = target && ratio > target ? ' ✗' : '';
  printRow(name, ms.toFixed(0), ratio.toFixed(2) + verdict, target, megabytes?.toFixed(0) ?? '', gitProcesses);
}

function measureOperations(project, watch) {
  for (const { name, next, targets, hasCold, before, after } of operationsOn(project, watch)) {
    before?.();
    if (!isWanted(name)) continue;
    printTiming(name, watch.measure(next), targets);
    const cold = () => {
      deleteCaches(project.root, watch);
      return next();
    };
    if (hasCold && !options.warm) printTiming(`${name}, cold`, watch.measure(cold));
    after?.();
  }
}

function printSession({ keys, changeMs, idleMs, megabytes }) {
  console.log('\nThe UI at 120x40, from key to frame in ms (targets: 4 at the median, 16 at the 95th percentile)\n');
  for (const [name, times] of Object.entries(keys))
    if (times[0]) printRow(name, ...times.map((time) => time.toFixed(1)));
  console.log(`\nA commit in another worktree shows after ${changeMs?.toFixed(0) ?? '-'} ms (target 300).`);
  console.log(
    `An idle second takes ${idleMs.toFixed(1)} ms of processor. The process peaks at ${megabytes.toFixed(0)} MB (target 200).`,
  );
}

const scratch = mkdtempSync(join(tmpdir(), 'aiwf-bench-'));
try {
  const root = options.root ? copyOf(join(options.root, '.'), scratch) : generate(scratch, Number(options.scale));
  const project = { root, scratch, runs: Number(options.runs) };
  const watch = stopwatch(project);
  const items = watch.aiwf('status').health.entities;
  const commits = watch.run(['git', 'rev-list', '--count', 'HEAD']).stdout.toString().trim();
  console.log(
    `${items} entities, ${commits} commits; Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`,
  );
  console.log(`Medians of ${options.runs} runs. A floor is about ${watch.floor().toFixed(0)} ms.\n`);
  printRow('Operation', 'ms', 'Floors', 'Target', 'MB', 'Git');
  printRow('---', ...Array(5).fill('---:'));
  if (isWanted('tui')) printTiming('tui, to the first frame', await measureFirstFrame(project, watch), [3.5, 3.5]);
  if (isWanted('mcp')) printTiming('mcp, a call of show', await measureMcp(project, watch), [0.5]);
  const session = isWanted('keys') && (await measureSession(project, watch));
  const branches = isWanted('branches') && options.scale === '1' ? measureIdleBranches(project, watch) : [];
  measureOperations(project, watch);
  if (options.peer) for (const timing of measurePeer({ scratch, items }, watch)) printTiming(timing.name, timing);
  if (session) printSession(session);
  if (branches.length > 0)
    console.log('\nWith 500 branches that have nothing new, as a multiple of the time without (target 1.1)\n');
  for (const { command, ratio } of branches) printRow(command, ratio.toFixed(2));
  if (isWanted('work')) console.log(`\nAn item of aiwf work takes ${measureWork(watch).toFixed(0)} ms (target 3000).`);
  if (isWanted('symbols')) {
    const { files, filesPerSecond, peakMegabytes, parsedByCheck } = measureSymbols();
    console.log(
      `\nSymbols: ${files} files at ${filesPerSecond.toFixed(0)} a second, in ${peakMegabytes.toFixed(0)} MB.`,
    );
    console.log(`After one file changed, a check parsed ${parsedByCheck}.`);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
