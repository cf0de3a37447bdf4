// Measures the terminal UI. By itself, after a build: node bench/tui.mjs <root of a project> [keys]
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { fileURLToPath } from 'node:url';

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

const END_OF_FRAME = '\x1b[?2026l';
const MEGABYTE = 1024 * 1024;
const MOST_ROWS_WALKED = 200;

const percentile = (times, share) => times.toSorted((a, b) => a - b)[Math.floor(times.length * share)];

function start(program, root) {
  const env = { ...process.env, TERM: 'xterm', COLUMNS: 120, LINES: 40, NODE_EXTRA_CA_CERTS: undefined };
  const child = spawn(process.execPath, ['--require', here('as-terminal.cjs'), program, 'tui'], { cwd: root, env });
  const ended = once(child, 'close');
  let [pending, waiting] = ['', undefined];
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    pending += chunk;
    if (!pending.endsWith(END_OF_FRAME)) return;
    // Only a frame that moves the pointer answers a key. Others add details to the preview.
    if (pending.includes('❯')) waiting?.resolve(pending);
    pending = '';
  });
  ended.then(([status]) => waiting?.reject(new Error(`aiwf tui exited ${status}: ${child.stderr.read() ?? ''}`)));
  const nextFrame = () =>
    new Promise((resolve, reject) => {
      waiting = { resolve, reject };
    });
  return {
    nextFrame,
    async timeKey(key) {
      const started = performance.now();
      child.stdin.write(key);
      const frame = await nextFrame();
      return { frame, time: performance.now() - started };
    },
    async usage() {
      child.kill('SIGUSR2');
      return JSON.parse(await once(child.stderr, 'data'));
    },
    quit() {
      child.stdin.write('q');
      return ended;
    },
  };
}

async function timeFirstFrame(program, root) {
  const started = performance.now();
  const ui = start(program, root);
  await ui.nextFrame();
  const time = performance.now() - started;
  await ui.quit();
  return time;
}

/** Holds `j` down the Status screen and `k` back up, over and over, each key as soon as the last was answered. */
async function holdKeys(program, root, keys) {
  const ui = start(program, root);
  await ui.nextFrame();
  const times = [];
  let rows = 0;
  for (let isAtEnd = false; !isAtEnd && rows < MOST_ROWS_WALKED; rows++)
    isAtEnd = (await ui.timeKey('j')).frame.includes('Recent activity');
  const walk = async (count) => {
    while (times.length < count) times.push((await ui.timeKey(Math.floor(times.length / rows) % 2 ? 'j' : 'k')).time);
    return ui.usage();
  };
  const [early, late] = [await walk(keys / 10), await walk(keys)];
  await ui.quit();
  return {
    keys,
    keyMedianMs: percentile(times, 0.5),
    keyP95Ms: percentile(times, 0.95),
    keyCpuMs: (late.cpu - early.cpu) / 1000 / (keys * 0.9),
    heapEarlyMb: early.heap / MEGABYTE,
    heapLateMb: late.heap / MEGABYTE,
  };
}

/**
 * Runs the built program at 120x40 on the project in `root`, which it leaves unchanged. The first frame is timed from
 * the start of the process, with warm caches. The heap is read after a tenth of the keys, and after all of them.
 */
export async function measureTui({ root, program = here('../dist/aiwf.js'), runs = 9, keys = 5000 }) {
  const held = await holdKeys(program, root, keys);
  const firstFrames = [];
  while (firstFrames.length < runs) firstFrames.push(await timeFirstFrame(program, root));
  return { firstFrameMs: percentile(firstFrames, 0.5), ...held };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const [root = '.', keys = '5000'] = process.argv.slice(2);
  console.table(await measureTui({ root, keys: Number(keys) }));
}
