import { setTimeout as pause } from 'node:timers/promises';
import { inFloors, PROGRAM } from './measure.mjs';
import { openTerminal } from './terminal.mjs';

const SCREENS = ['Status', 'Worktrees', 'Stash', 'Links', 'Queue', 'Plan', 'Board', 'Activity'];
const QUERY = 'kind:gap priority:high worktree';
const ROWS_WALKED = 100;

/** With no frame for this long, a key has changed nothing, or the UI has come to rest. */
const QUIET_MS = 300;

const percentiles = (times) =>
  [0.5, 0.95].map((share) => times.toSorted((a, b) => a - b)[Math.floor(times.length * share)] ?? 0);

export async function measureFirstFrame({ root, runs }, { env, floor }) {
  const samples = [];
  while (samples.length < runs + 2) {
    const [unit, started] = [floor(), performance.now()];
    const ui = openTerminal(['tui'], { cwd: root, env });
    samples.push({ unit, ms: (await ui.nextFrame()) - started });
    await ui.quit();
  }
  return inFloors(samples.slice(2));
}

const processorMs = ({ userCPUTime, systemCPUTime }) => (userCPUTime + systemCPUTime) / 1000;

async function rest(ui) {
  for (let before = -1, now = 0; now - before > 5 || before < 0; await pause(QUIET_MS))
    [before, now] = [now || -1, processorMs(await ui.usage())];
}

/** Each key is sent as soon as the last was answered. It stops at one that changes nothing. */
async function timeKeys(ui, keys) {
  const times = [];
  for (const key of keys) {
    const [frame, started] = [ui.nextFrame(), performance.now()];
    ui.type(key);
    const at = await Promise.race([frame, pause(4 * QUIET_MS, undefined, { ref: false })]);
    frame.catch(() => {});
    if (!at) break;
    times.push(at - started);
  }
  return times;
}

/** Down the list and back, until there are enough. */
async function walk(ui) {
  const times = await timeKeys(ui, 'j'.repeat(ROWS_WALKED));
  const depth = times.length;
  while (depth > 0 && times.length < 3 * ROWS_WALKED)
    times.push(...(await timeKeys(ui, 'k'.repeat(depth) + 'j'.repeat(depth))));
  return times;
}

async function timeChangeElsewhere(ui, { run, aiwf }) {
  const other = aiwf('status', '--worktrees').worktrees.find(
    ({ driver_status }) => driver_status === 'in_progress' || driver_status === 'draft',
  );
  if (!other) return undefined;
  const id = other.driver_entity_id;
  ui.type(`1/id:${id}\r`);
  await rest(ui);
  run([process.execPath, PROGRAM, 'cancel', id], { cwd: other.path });
  const started = performance.now();
  await ui.until(new RegExp(`✗ ${id}`));
  return performance.now() - started;
}

export async function measureSession({ root }, watch) {
  // Warms the caches of words and dates.
  watch.aiwf('list', '--query=worktree created:<1d');
  const ui = openTerminal(['tui'], { cwd: root, env: watch.env });
  await ui.nextFrame();
  const keys = {};
  for (const [index, name] of SCREENS.entries()) {
    // The board may start in a short column.
    ui.type(`${index + 1}${name === 'Board' ? 'l' : ''}`);
    await rest(ui);
    keys[name] = percentiles(await walk(ui));
  }
  ui.type('6/');
  await rest(ui);
  const typed = [];
  while (typed.length < 3 * ROWS_WALKED) typed.push(...(await timeKeys(ui, QUERY + '\x7f'.repeat(QUERY.length))));
  keys['Plan, typing a query'] = percentiles(typed);
  ui.type('\r');
  const changeMs = await timeChangeElsewhere(ui, watch);
  await rest(ui);
  const before = await ui.usage();
  await pause(5000);
  const after = await ui.usage();
  await ui.quit();
  return { keys, changeMs, idleMs: (processorMs(after) - processorMs(before)) / 5, megabytes: after.maxRSS / 1024 };
}
