// npm run stress -- [kills]: kills verbs at random moments, then runs forty writers at once, half of them in sandboxes.
// It stops at the first loss.
import assert from 'node:assert/strict';
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PROGRAM } from './measure.mjs';
import { seeded } from './prose.mjs';

const scratch = mkdtempSync(join(tmpdir(), 'aiwf-stress-'));
const { below, pick, title } = seeded(Date.now() >>> 0);

/** Starts a program with a process table of its own, as agents' sandboxes and containers do. */
const UNSHARE = ['unshare', '--map-root-user', '--pid', '--fork', '--mount-proc', '--kill-child'];
const hasSandboxes = spawnSync(UNSHARE[0], [...UNSHARE.slice(1), 'true']).status === 0;
if (!hasSandboxes) console.log('This system cannot make PID namespaces, so no writer is in a sandbox.');

function inFolder(cwd) {
  const run = (program, args) => execFileSync(program, args, { cwd, encoding: 'utf8', stdio: 'pipe' });
  return {
    cwd,
    git: (...args) => run('git', args).trimEnd(),
    aiwf: (...args) => JSON.parse(run(process.execPath, [PROGRAM, ...args, '--format=json'])).result,
    start(args, { sandboxed = false } = {}) {
      const [program, ...words] = [...(sandboxed && hasSandboxes ? UNSHARE : []), process.execPath, PROGRAM, ...args];
      return spawn(program, words, { cwd, detached: true, stdio: 'ignore' });
    },
  };
}

function newProject(name) {
  const project = inFolder(mkdtempSync(join(scratch, name)));
  for (const file of ['aiwf.yaml', 'staged.txt', 'edited.txt']) writeFileSync(join(project.cwd, file), '');
  project.git('init');
  project.git('config', 'user.name', 'Dev');
  project.git('config', 'user.email', 'dev@example.com');
  project.git('add', '.');
  project.git('commit', '-m', 'Start');
  return project;
}

/** Each prepares a verb, and gives its arguments. */
function verbsIn({ aiwf }) {
  const epic = () => aiwf('list', '--kind=epic')[0].id;
  const newGap = () => aiwf('add', 'gap', '--title', title(), '--discovered-in=M-0001').id;
  const after = (args, ...steps) => {
    for (const step of steps) aiwf(...step);
    return args;
  };
  return [
    () => ['add', 'gap', '--title', title()],
    () => ['add', 'ac', 'M-0001', '--title', title()],
    () => ['retitle', epic(), title()],
    () => ['reallocate', epic()],
    () => ['link', 'add', newGap(), 'informs', 'M-0001'],
    () => ['stash', 'harvest', aiwf('stash', 'add', title()).entry.id],
    () => after(['archive', '--apply'], ['cancel', newGap()]),
    () => after(['undo'], ['retitle', epic(), title()]),
    () => after(['redo'], ['retitle', epic(), title()], ['undo']),
  ];
}

/** Gives whether the verb was still running. Half of the kills take its git processes with it, and a third its whole sandbox. */
async function killWithin(project, args, ms) {
  const child = project.start(args, { sandboxed: below(3) === 0 });
  const timer = setTimeout(() => process.kill(below(2) ? child.pid : -child.pid, 'SIGKILL'), ms);
  const [status, signal] = await once(child, 'exit');
  clearTimeout(timer);
  assert(signal || status === 0, `aiwf ${args.join(' ')} exited ${status}`);
  return signal !== null;
}

async function kills(wanted) {
  const project = newProject('kills');
  const { cwd, git, aiwf } = project;
  aiwf('add', 'epic', '--title=Till');
  aiwf('add', 'milestone', '--epic=E-0001', '--tdd=none', '--title=Scan');
  for (const file of ['staged.txt', 'edited.txt', 'untracked.txt']) appendFileSync(join(cwd, file), 'Mine\n');
  git('add', 'staged.txt');
  const ownWork = () => [
    git('status', '--porcelain', '-uall', '--', '*.txt'),
    git('diff', '--cached'),
    git('diff', '--', '*.txt'),
  ];
  const expected = ownWork();
  const verbs = verbsIn(project);
  const tally = { kills: 0, 'with a journal open': 0, absent: 0, whole: 0 };

  for (let round = 0, reach = 300; tally.kills < wanted; round++) {
    const args = pick(verbs)();
    const note = `Typed by hand in round ${round}.\n`;
    const milestone = () => join(cwd, aiwf('list', '--kind=milestone')[0].path);
    const hasEdit = !['undo', 'redo'].includes(args[0]);
    if (hasEdit) appendFileSync(milestone(), note);
    const [head, dirty] = [git('rev-parse', 'HEAD'), git('status', '--porcelain', '-uall')];
    // The moment follows how long verbs take, and favours their second half, in which they write.
    const wasKilled = await killWithin(project, args, reach * (0.4 + below(600) / 1000));
    reach *= wasKilled ? 1.02 : 0.92;
    const hadJournal = existsSync(join(cwd, '.git/aiwf/journal'));
    aiwf('archive', '--apply', '--kind=contract');

    const landed = git('rev-parse', 'HEAD') !== head;
    if (!landed) assert.equal(git('status', '--porcelain', '-uall'), dirty);
    if (hasEdit) assert(readFileSync(milestone(), 'utf8').includes(note));
    assert.deepEqual(ownWork(), expected);
    assert.match(git('status', '--porcelain', '-uall', '--', 'work', '.aiwf'), /^(?: M \S+\/M-0001-scan\.md)?$/);
    assert.deepEqual(
      readdirSync(join(cwd, '.git'), { recursive: true }).filter((path) => /^(?!aiwf).*\.lock$/.test(path)),
      [],
    );
    aiwf('check', '--fast');
    git('commit', '--allow-empty', '-m', 'Edit by hand', '--', 'work');
    if (!wasKilled) continue;
    tally.kills++;
    tally['with a journal open'] += Number(hadJournal);
    tally[landed ? 'whole' : 'absent']++;
  }
  git('fsck');
  return tally;
}

async function writers() {
  const main = newProject('writers');
  const ideas = Array.from({ length: 10 }, () => main.aiwf('stash', 'add', title()).entry.id);
  main.git('worktree', 'add', join(scratch, 'sibling'));
  const sides = [main, inFolder(join(scratch, 'sibling'))];
  const commands = ideas.flatMap((id) => [
    ['stash', 'harvest', id],
    ['add', 'gap', '--title', title()],
  ]);
  const exits = await Promise.all(
    sides.flatMap((side) => commands.map((args, n) => once(side.start(args, { sandboxed: n % 4 < 2 }), 'exit'))),
  );
  const succeeded = exits.filter(([status]) => status === 0).length;
  const ids = new Set(sides.flatMap((side) => side.aiwf('list', '--kind=gap').map(({ id }) => id)));
  assert.deepEqual([succeeded, ids.size], [40, 40]);
  for (const side of sides)
    assert.deepEqual([side.git('status', '--porcelain'), side.aiwf('stash', 'list').entries], ['', []]);
  return {
    writers: exits.length,
    'in sandboxes': hasSandboxes ? exits.length / 2 : 0,
    succeeded,
    'distinct ids': ids.size,
  };
}

console.log(`Working in ${scratch}, which is kept if anything fails.`);
console.log(await kills(Number(process.argv[2] ?? 200)));
console.log(await writers());
rmSync(scratch, { recursive: true });
