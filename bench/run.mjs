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
import { measureTui } from './tui.mjs';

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
  execFileSync('git', ['status'], { cwd: root });
  return root;
}

const printRow = (...cells) =>
  console.log(`| ${cells.map((cell, column) => (column ? String(cell).padStart(6) : cell.padEnd(40))).join(' | ')} |`);

function printTiming(name, { ms, ratio, megabytes, gitProcesses = '' }, targetAtScaleOne = '') {
  const target = options.scale === '1' ? targetAtScaleOne : '';
  const verdict = target && ratio > target ? ' ✗' : '';
  printRow(name, ms.toFixed(0), ratio.toFixed(1) + verdict, target, megabytes?.toFixed(0) ?? '', gitProcesses);
}

function measureOperations(project, watch) {
  for (const { name, next, target, coldTarget, warmOnly, before, after } of operationsOn(project, watch)) {
    before?.();
    if (!isWanted(name)) continue;
    printTiming(name, watch.measure(next), target);
    const cold = () => {
      const args = next();
      deleteCaches(project.root, watch);
      return args;
    };
    if (!warmOnly && !options.warm) printTiming(`${name}, cold`, watch.measure(cold), coldTarget);
    after?.();
  }
}

const scratch = mkdtempSync(join(tmpdir(), 'aiwf-bench-'));
try {
  const root = options.root ? copyOf(join(options.root, '.'), scratch) : generate(scratch, Number(options.scale));
  const watch = stopwatch({ root, scratch, runs: Number(options.runs) });
  const items = watch.aiwf('status').health.entities;
  const commits = watch.run(['git', 'rev-list', '--count', 'HEAD']).stdout.toString().trim();
  const { unit } = watch.time(() => [process.execPath, '-e', '0']);
  console.log(
    `${items} entities, ${commits} commits; Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model}`,
  );
  console.log(`Medians of ${options.runs} runs. The ratio is to \`node -e 0\`, about ${unit.toFixed(0)} ms.\n`);
  printRow('Operation', 'ms', 'Ratio', 'Target', 'MB', 'Git');
  printRow('---', ...Array(5).fill('---:'));
  const ui = isWanted('tui') && (await measureTui({ root, runs: Number(options.runs) }));
  if (ui) printTiming('tui, to the first frame', { ms: ui.firstFrameMs, ratio: ui.firstFrameMs / unit }, 9);
  measureOperations({ root, scratch }, watch);
  if (options.peer) for (const timing of measurePeer({ scratch, items }, watch)) printTiming(timing.name, timing);
  if (ui) {
    const [median, p95, early, late] = [ui.keyMedianMs, ui.keyP95Ms, ui.heapEarlyMb, ui.heapLateMb].map((figure) =>
      figure.toFixed(1),
    );
    console.log(
      `\nKey to frame at 120x40: ${median} ms median (target 16), ${p95} ms at the 95th percentile (target 33).`,
    );
    console.log(`Heap: ${early} MB after ${ui.keys / 10} keys, ${late} MB after ${ui.keys}.`);
  }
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
