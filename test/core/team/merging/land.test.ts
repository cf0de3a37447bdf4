import { existsSync, rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { editing, Team } from '../../../support/merging.ts';

const BRANCH = 'milestone/M-0002-pay';

/** M-0002 is finished in a worktree of its own, and the trunk has moved on. */
async function finishedWork() {
  const team = await Team.start();
  const worker = team.addWorktree(BRANCH);
  worker.write('code.txt', 'ONE\ntwo\nthree\nfour\nfive\n').write('pay.sh', 'pay\n', 0o755).commitAll('Take payments');
  await worker.ok('promote M-0002 in_progress', 'promote M-0002 done');
  team.git('mv code.txt till.txt');
  editing('till.txt', 'five', 'FIVE')(team);
  await team.ok('retitle E-0001 Checkout');
  return { team, worker };
}

const stateOf = (...checkouts) =>
  checkouts.map((each) => [
    each.git('for-each-ref'),
    each.git('worktree list'),
    each.uncommitted(),
    each.git('diff HEAD'),
  ]);

async function expectRefusal({ team, worker }, command, exit, words) {
  const before = stateOf(team, worker);
  const answer = await team.run(command);
  expect([answer.exit, answer.stdout + answer.stderr]).toEqual([exit, expect.stringMatching(words)]);
  expect(stateOf(team, worker)).toEqual(before);
}

describe('land', () => {
  test.each([
    ['by id, from the main checkout', ({ team }) => team.json('land m-2')],
    ['by branch', ({ team }) => team.json(`land ${BRANCH}`)],
    ['from its own worktree', ({ worker }) => worker.json('land')],
  ])('merges code and plan, and removes the worktree and the branch: %s', async (_, land) => {
    const { team, worker } = await finishedWork();
    const parents = [team.head(), worker.head()].join(' ');
    const { result } = await land({ team, worker });

    expect(result).toMatchObject({ id: 'M-0002', how: 'merge', commit: team.head(), removed_branch: true });
    expect(team.git('log -1 --format=%P')).toBe(parents);
    expect(team.read('till.txt')).toBe('ONE\ntwo\nthree\nfour\nFIVE\n');
    expect(team.git('ls-files --stage pay.sh')).toMatch(/^100755/);
    expect(team.read('work/epics/E-0001-checkout/M-0002-pay.md')).toContain('status: done');
    expect([team.uncommitted(), existsSync(worker.root), team.git('branch')]).toEqual(['', false, '* main']);
  });

  test('only moves the trunk on when it has nothing new, and --keep spares the rest', async () => {
    const team = await Team.start();
    const worker = team.addWorktree('topic');
    await worker.ok('cancel G-0001');
    expect((await team.json('land topic --keep')).result).toMatchObject({ how: 'fast-forward', removed_branch: false });
    expect(team.head()).toBe(worker.head());
    expect((await team.json('land topic')).result).toMatchObject({ how: 'already', removed_worktree: worker.root });
  });

  test('lands on a trunk that is checked out nowhere, and leaves this checkout alone', async () => {
    const { team } = await finishedWork();
    team.git('switch -q -c other');
    const head = team.head();
    await team.ok('land M-0002');
    expect([team.head(), team.uncommitted(), team.git('show main:pay.sh')]).toEqual([head, '', 'pay']);
  });

  test('takes a main checkout that was on the branch to the trunk', async () => {
    const team = await Team.start();
    team.git('switch -q -c topic');
    await team.ok('cancel G-0001', 'land --squash');
    expect([team.git('branch'), team.subjects()[0], team.uncommitted()]).toEqual(['* main', 'Land topic', '']);
  });

  test("an id that both sides took stays the trunk's, and the records of each follow it", async () => {
    const team = await Team.start();
    const topic = await team.apart('add gap --title Mine', 'set G-0004 owner=me');
    team.arrange(await team.apart('add gap --title Theirs', 'set G-0004 owner=them'), topic);
    expect(await team.ok('land topic')).toContain('G-0004 is now G-0005');
    expect(team.textOf('G-0005-mine')).toMatch(/prior_ids:\n +- G-0004/);
    expect([team.textOf('G-0004.yaml'), team.textOf('G-0005.yaml')]).toEqual(['owner: them\n', 'owner: me\n']);
  });

  test('a squash is one commit, and landing it again adds nothing', async () => {
    const { team } = await finishedWork();
    const before = team.head();
    await team.ok('land M-0002 --squash --keep');
    expect(team.git('log -1 --format=%P')).toBe(before);
    const squashed = team.head();
    expect((await team.json('land M-0002 --squash')).result).toMatchObject({ how: 'already', removed_branch: true });
    expect(team.head()).toBe(squashed);
  });

  test('a branch that goes on after its squash lands only what is new', async () => {
    const team = await Team.start();
    const worker = team.addWorktree('topic');
    for (const owner of ['first', 'second']) {
      await worker.ok(`set G-0001 owner=${owner}`);
      await team.ok('land topic --squash --keep');
    }
    expect([team.textOf('G-0001.yaml'), team.git('log -1 --format=%b').match(/owner=\w+/g)]).toEqual([
      'owner: second\n',
      ['owner=second'],
    ]);
  });

  test('uncommitted edits in the trunk that are not in the way stay as they are', async () => {
    const { team } = await finishedWork();
    team.write('notes.txt', 'mine').write('aiwf.yaml', '# mine\n').git('add notes.txt');
    await team.ok('land M-0002');
    expect(team.uncommitted()).toBe(' M aiwf.yaml\nA  notes.txt');
  });

  test('a worktree that was deleted by hand is forgotten, and one that is locked stays', async () => {
    const { team, worker } = await finishedWork();
    team.git(['worktree', 'lock', worker.root]);
    expect((await team.json('land M-0002')).result).toMatchObject({
      how: 'merge',
      kept: expect.stringContaining('locked'),
    });
    team.git(['worktree', 'unlock', worker.root]);
    rmSync(worker.root, { recursive: true });
    await team.ok('land M-0002');
    expect(team.git('branch')).toBe('* main');
  });

  test('several at once all land', async () => {
    const team = await Team.start();
    const labels = ['a', 'b', 'c'];
    for (const label of labels) await team.addWorktree(label).ok(`set G-0002 labels+=${label}`);
    const answers = await Promise.all(labels.map((label) => team.run(`land ${label}`)));
    expect(answers.map(({ exit }) => exit)).toEqual([0, 0, 0]);
    expect(
      team
        .textOf('G-0002.yaml')
        .match(/(?<=- ).*/g)
        .sort(),
    ).toEqual([...labels, 'kept', 'old']);
  });
});

describe('land changes nothing, and names the cause', () => {
  test('in a dry run', async () => expectRefusal(await finishedWork(), 'land M-0002 --dry-run', 0, /can land on main/));

  test('for uncommitted work', async () => {
    const work = await finishedWork();
    work.worker.write('forgotten.txt', '');
    await expectRefusal(work, 'land M-0002', 2, /uncommitted changes to forgotten.txt/);
  });

  test('for an edit in the trunk that is in the way', async () => {
    const work = await finishedWork();
    work.team.write('pay.sh', 'mine');
    await expectRefusal(work, 'land M-0002', 2, /uncommitted changes to pay.sh/);
  });

  test('for true conflicts, in the plan and in code', async () => {
    const work = await finishedWork();
    await work.team.ok('cancel M-0002');
    editing('till.txt', 'one', 'uno')(work.team);
    await expectRefusal(work, 'land M-0002', 1, /M-0002-pay.md: both sides changed status\n.*till.txt/);
  });

  test('for an error that only both sides together make', async () => {
    const work = await finishedWork();
    await work.worker.ok('link add M-0001 depends_on M-0003');
    await work.team.ok('link add M-0003 depends_on M-0001');
    await expectRefusal(work, 'land M-0002', 1, /no-cycles/);
  });

  test('while the branch is being rebased', async () => {
    const work = await finishedWork();
    expect(() => work.worker.git('rebase --exec false main~2')).toThrow();
    await expectRefusal(work, 'land M-0002', 3, /rebase/);
  });

  test('when it is not told what to land, or there is no such work', async () => {
    const work = await finishedWork();
    await expectRefusal(work, 'land', 2, /say what is to land/);
    await expectRefusal(work, 'land main', 2, /the trunk itself/);
    await expectRefusal(work, 'land G-0001', 2, /no branch holds work on G-0001/);
    await expectRefusal(work, 'land milestone/M-0002-pa', 2, /M-0002-pay/);
  });
});

describe('land and the team', () => {
  const AGENT = '--actor ai/builder --principal human/dev';

  test('finds the work by its claim, and ends the claim, also on what is unfinished', async () => {
    const team = await Team.start();
    const [finished, unfinished] = [team.addWorktree('one'), team.addWorktree('two')];
    await finished.ok('claim M-0002', 'promote M-0002 done');
    await unfinished.ok('claim G-0001');
    await team.ok('land M-0002', 'land G-0001');
    expect([team.git('branch'), (await team.json('claims')).result.claims]).toEqual(['* main', []]);
  });

  test("an agent may not land another's work", async () => {
    const team = await Team.start();
    const worker = team.addWorktree('one');
    await worker.ok('claim M-0002');
    await expectRefusal({ team, worker }, `land M-0002 ${AGENT}`, 2, /held by human\/dev/);
  });

  test('a commit that an agent had no scope for is a new error', async () => {
    const work = await finishedWork();
    work.worker.commitAll('aiwf cancel G-0001\n\naiwf-verb: cancel\naiwf-entity: G-0001\naiwf-actor: ai/builder');
    await expectRefusal(work, 'land M-0002', 1, /provenance-no-active-scope/);
  });

  test.each(['', '--squash'])("every event stays its own entity's, through a new id too: land %s", async (flag) => {
    const team = await Team.start();
    const topic = await team.apart(
      'add epic --title Mine',
      'authorize E-0004 --to ai/builder',
      `retitle E-0004 Ours ${AGENT}`,
    );
    team.arrange(await team.apart('add epic --title Theirs', 'cancel E-0004'), topic);
    await team.ok(`land topic ${flag} ${AGENT}`);
    const verbsOf = async (id) => (await team.json(`history ${id}`)).result.events.map(({ verb }) => verb);
    expect(await verbsOf('E-0005')).toEqual(['add', 'authorize', 'retitle', 'reallocate']);
    expect([await verbsOf('E-0004'), await team.errors()]).toEqual([['add', 'cancel'], []]);
  });
});
