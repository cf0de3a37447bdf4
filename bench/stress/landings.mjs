// Kills `land` at random moments, then starts many at once.
import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { below, gitLocksIn, inFolder, newProject, race } from './project.mjs';

const FILES = 20;

function startTeam(name) {
  const trunk = newProject(name);
  trunk.git('branch', '-M', 'main');
  trunk.aiwf('add', 'gap', '--title=Rounding');
  trunk.aiwf('set', 'G-0001', 'labels=start');
  return trunk;
}

/** A branch with code of its own, and a change to the list that every other branch changes too. */
function workOn(trunk, name) {
  const worker = inFolder(`${trunk.cwd}-${name}`);
  trunk.git('worktree', 'add', '-b', name, worker.cwd);
  for (let file = 0; file < FILES; file++) writeFileSync(join(worker.cwd, `${name}.${file}`), name);
  worker.git('add', '.');
  worker.git('commit', '-m', `Write ${name}`);
  worker.aiwf('set', 'G-0001', `labels+=${name}`);
  return worker;
}

const labelsOn = (trunk) => trunk.git('show', 'main:.aiwf/fields/G-0001.yaml').match(/(?<=- ).*/g);
const filesOf = (trunk, name) => readdirSync(trunk.cwd).filter((file) => file.startsWith(`${name}.`)).length;

function assertTidy(trunk) {
  assert.equal(trunk.git('status', '--porcelain'), ' M edited.txt');
  assert.equal(readFileSync(join(trunk.cwd, 'edited.txt'), 'utf8'), 'Mine\n');
  assert.deepEqual(gitLocksIn(trunk), []);
}

async function killedLandings(wanted = 40) {
  const trunk = startTeam('killed-landings');
  writeFileSync(join(trunk.cwd, 'edited.txt'), 'Mine\n');
  const tally = { 'landings killed': 0, absent: 0, whole: 0 };
  for (let round = 0, reach = 600; tally['landings killed'] < wanted; round++) {
    const name = `work${round}`;
    const worker = workOn(trunk, name);
    if (below(4)) trunk.aiwf('set', 'G-0001', `labels+=trunk${round}`);
    const [before, labels, tip] = [trunk.git('rev-parse', 'main'), labelsOn(trunk), trunk.git('rev-parse', name)];
    const args = ['land', name, ...(below(2) ? ['--squash'] : [])];
    // The moment follows how long a landing takes, and favours its end, where the trunk moves.
    const wasKilled = !(await race(trunk, args, { killAfter: reach * (0.6 + below(400) / 1000) }));
    reach *= wasKilled ? 1.04 : 0.9;
    // Any verb that takes the lock waits for a git that is still at work.
    trunk.aiwf('archive', '--apply', '--kind=contract');

    const landed = trunk.git('rev-parse', 'main') !== before;
    assert.deepEqual([filesOf(trunk, name), labelsOn(trunk)], landed ? [FILES, [...labels, name]] : [0, labels]);
    if (!landed) assert.deepEqual([worker.git('rev-parse', 'HEAD'), worker.git('status', '--porcelain')], [tip, '']);
    assertTidy(trunk);
    if (trunk.git('branch', '--list', name)) assert.equal(trunk.aiwf(...args).how === 'already', landed);
    assert.deepEqual([filesOf(trunk, name), existsSync(worker.cwd), trunk.git('branch')], [FILES, false, '* main']);
    if (!wasKilled) continue;
    tally['landings killed']++;
    tally[landed ? 'whole' : 'absent']++;
  }
  trunk.git('fsck');
  return tally;
}

async function parallelLandings(count = 12) {
  const trunk = startTeam('parallel-landings');
  writeFileSync(join(trunk.cwd, 'edited.txt'), 'Mine\n');
  const names = Array.from({ length: count }, (_, index) => `work${index}`);
  const workers = names.map((name) => workOn(trunk, name));
  // Half from the trunk's checkout and half from their own worktrees, which go from under them.
  await Promise.all(
    names.map((name, index) =>
      race(index % 2 ? trunk : workers[index], ['land', name, ...(index % 3 ? [] : ['--squash'])], {
        sandboxed: index % 4 < 2,
      }),
    ),
  );
  assert.deepEqual(labelsOn(trunk).sort(), ['start', ...names].sort());
  assert.deepEqual(
    [names.map((name) => filesOf(trunk, name)), trunk.git('branch')],
    [Array(count).fill(FILES), '* main'],
  );
  assertTidy(trunk);
  return { 'landings at once': count, landed: count };
}

export const landings = async () => ({ ...(await killedLandings()), ...(await parallelLandings()) });
