import assert from 'node:assert/strict';
import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { below, gitLocksIn, newProject, pick, race, title } from './project.mjs';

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

/** Kills verbs at random moments: half with their git processes, and a third with their whole sandbox. */
export async function kills(wanted = 200) {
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
    const wasKilled = !(await race(project, args, {
      killAfter: reach * (0.4 + below(600) / 1000),
      sandboxed: below(3) === 0,
    }));
    reach *= wasKilled ? 1.02 : 0.92;
    const hadJournal = existsSync(join(cwd, '.git/aiwf/journal'));
    aiwf('archive', '--apply', '--kind=contract');

    const landed = git('rev-parse', 'HEAD') !== head;
    if (!landed) assert.equal(git('status', '--porcelain', '-uall'), dirty);
    if (hasEdit) assert(readFileSync(milestone(), 'utf8').includes(note));
    assert.deepEqual(ownWork(), expected);
    assert.match(git('status', '--porcelain', '-uall', '--', 'work', '.aiwf'), /^(?: M \S+\/M-0001-scan\.md)?$/);
    assert.deepEqual(gitLocksIn(project), []);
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
