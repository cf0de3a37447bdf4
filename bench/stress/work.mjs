import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { PROGRAM } from '../measure.mjs';
import { below, gitLocksIn, newProject, scratch } from './project.mjs';

const STAND_IN = fileURLToPath(new URL('../../fixtures/work/stand-in.sh', import.meta.url));
const ITEMS = 40;
const TROUBLE = { 1: 'conflicts', 2: 'conflicts', 13: 'fails', 19: 'hangs', 27: 'conflicts', 31: 'fails', 36: 'hangs' };
const idOf = (number) => `M-${String(number).padStart(4, '0')}`;

/** After the first four, each item needs one or two earlier ones, and the last few need those that go wrong. */
function fillQueue({ aiwf }) {
  aiwf('add', 'epic', '--title=The queue', '--body=Forty steps.');
  aiwf('promote', 'E-0001', 'active');
  for (let number = 1; number <= ITEMS; number++) {
    const earlier = Array.from({ length: number - 1 }, (_, index) => index + 1).filter(
      (other) => Boolean(TROUBLE[other]) === number > 37,
    );
    const needs = number > 4 ? [...new Set([0, 1].map(() => idOf(earlier[below(earlier.length)])))] : [];
    const flags = [
      `--title=Step ${number} ${TROUBLE[number] ?? 'works'}`,
      ...needs.map(() => `--depends-on=${needs}`).slice(0, 1),
    ];
    aiwf('add', 'milestone', '--epic=E-0001', '--tdd=none', '--body=A step.', ...flags);
  }
}

function isAlive(pid) {
  const state = spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim();
  return state !== '' && !state.startsWith('Z');
}

async function until(holds, what, seconds) {
  for (const deadline = Date.now() + seconds * 1000; !holds(); await pause(100))
    assert(Date.now() < deadline, `waited in vain until ${what}`);
}

/** Four workers drain forty items through interruptions and kills at random moments. */
export async function work() {
  const project = newProject('work-');
  project.git('branch', '-M', 'main');
  process.env.LEDGER = join(scratch, 'ledger');
  writeFileSync(process.env.LEDGER, '');
  const noted = (word) =>
    readFileSync(process.env.LEDGER, 'utf8')
      .split('\n')
      .map((line) => line.split(' '))
      .filter(([first]) => first === word);
  const noneIsLeft = () => ![...noted('start'), ...noted('hang')].some(([, pid]) => isAlive(pid));
  fillQueue(project);
  project.git('tag', 'planned');

  function start(...flags) {
    const args = ['work', '--workers=4', '--kind=milestone', `--run=${STAND_IN}`, '--timeout=60', '--format=json'];
    const child = project.start([...args, ...flags], { output: 'pipe' });
    const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, 'close')]);
    return {
      child,
      result: ended.then(([stdout, stderr]) => (stdout ? (JSON.parse(stdout).result ?? assert.fail(stdout)) : stderr)),
    };
  }

  // A terminal sends ^c to the whole group. A kill may be of the group, or of aiwf alone.
  const stops = [
    ['SIGINT', -1],
    ['SIGKILL', 1],
    ['SIGKILL', -1],
    ['SIGINT', -1],
    ['SIGKILL', 1],
  ];
  for (const [signal, sign] of stops) {
    const { child, result } = start();
    const started = noted('start').length;
    await until(() => noted('start').length >= started + 5, 'five more agents had started', 600);
    await pause(below(1500));
    process.kill(sign * child.pid, signal);
    await result;
    await until(noneIsLeft, `no agent was left after ${signal}`, signal === 'SIGINT' ? 0 : 10);
  }

  const drained = await start().result;
  const failed = [...drained.left, ...drained.failed];
  const numbers = failed.map(({ id }) => Number(id.slice(2)));
  assert(
    numbers.every((number) => TROUBLE[number]),
    `only the troubled may fail: ${JSON.stringify(failed, null, 1)}`,
  );
  assert.deepEqual(new Set(numbers.map((number) => TROUBLE[number])), new Set(Object.values(TROUBLE)));
  for (const { id, worktree } of failed) assert(existsSync(join(worktree, 'done', id)), `${id} lost its work`);

  let retries = 0;
  // Two that conflict with the trunk can then conflict with each other.
  while ((await start('--retry').result).failed.length > 0) assert(++retries < 3, 'retries do not end');
  assert(noneIsLeft());
  assert.deepEqual(noted('early'), []);
  const subjects = project.git('log', '--format=%s').split('\n');
  for (const pattern of [/^aiwf claim /, /^aiwf authorize /, /^aiwf add gap /, /^aiwf promote M.* -> done$/])
    assert.equal(subjects.filter((subject) => pattern.test(subject)).length, ITEMS, `commits like ${pattern}`);
  assert.equal(project.aiwf('list', '--kind=gap').length, ITEMS);
  assert.deepEqual(
    [project.git('branch'), project.git('status', '--porcelain'), gitLocksIn(project)],
    ['* main', '', []],
  );
  assert.deepEqual(project.aiwf('claims').claims, []);

  project.aiwf('promote', 'E-0001', 'done');
  project.aiwf('archive', '--apply');
  const check = [PROGRAM, 'check', `--since=planned`, '--format=json'];
  assert.deepEqual(JSON.parse(spawnSync(process.execPath, check, { cwd: project.cwd }).stdout).findings, []);
  return { items: ITEMS, stops: stops.length, agentRuns: noted('start').length, failedOnce: failed.length };
}
