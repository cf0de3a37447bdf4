import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { stringify } from 'yaml';
import { usePath } from '../../support/path.ts';
import { criteria, epic, gap, milestone, statuses } from '../../support/plan.ts';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';
import { isAlive, step, workflow } from '../../support/workflows.ts';

const STAND_IN = fileURLToPath(new URL('../../../fixtures/work/stand-in.sh', import.meta.url));
const ids = (items) => items.map(({ id }) => id).sort();

/** Milestones from M-0001 on, each given as its title and what it depends on. */
function queueOf(...items) {
  const files = items.map(([title, needs = ''], index) => {
    const id = `M-000${index + 1}`;
    const keys = `parent: E-0001\ntdd: none\ndepends_on: [${needs}]`;
    return [`work/epics/E-0001-epic/${id}-${title}.md`, entityFile(id, title, 'draft', keys)];
  });
  const project = TestProject.create({ ...epic('E-0001'), ...Object.fromEntries(files) });
  const ledger = join(scratchFolder(), 'ledger');
  const start = (flags = '', env = {}) =>
    project.spawn(`work --kind milestone --format=json --run ${STAND_IN} ${flags}`, {
      env: { ...process.env, LEDGER: ledger, ...env },
    });
  return {
    project,
    start,
    work: async (flags = '', env = {}) =>
      start(flags, env).then(({ exit, stdout }) => ({ exit, ...JSON.parse(stdout).result })),
    noted: (what) =>
      (existsSync(ledger) ? readFileSync(ledger, 'utf8').split('\n') : [])
        .map((line) => line.split(' '))
        .filter(([word]) => word === what),
  };
}

test('workers drain a queue in the order of its dependencies, and a failure keeps its work for a retry', async () => {
  const { project, work, noted } = queueOf(['conflicts'], ['conflicts'], ['fails'], ['waits', 'M-0003']);
  const first = await work('--workers 3');
  const [loser, failure] = first.failed.sort((a, b) => a.id.localeCompare(b.id));
  expect([first.exit, first.landed.length, failure.id]).toEqual([1, 1, 'M-0003']);
  expect(loser.reason).toContain('contested.txt');
  expect(readFileSync(failure.log, 'utf8')).toContain('No luck');
  expect(readFileSync(join(failure.worktree, 'done/M-0003'), 'utf8')).toBe('ai/command for human/dev\n');
  expect(ids((await project.json('claims')).result.claims)).toEqual([loser.id, 'M-0003']);
  expect(await project.ok('work --kind milestone --run false')).toContain(`only with --retry: ${loser.id}, M-0003`);

  const second = await work('--workers 3 --retry');
  expect([second.exit, ids(second.landed)]).toEqual([0, [loser.id, 'M-0003', 'M-0004']]);
  expect([noted('early'), noted('start').length]).toEqual([[], 6]);
  expect((await project.json('list --kind gap')).result).toHaveLength(4);
  expect((await project.json('check')).findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect([project.git('branch'), project.uncommitted()]).toEqual(['* main', '']);
});

test('after ^c and after a kill no process is left, and the next run carries on', async () => {
  const { project, start, work, noted } = queueOf(['hangs']);
  for (const [count, signal] of (['SIGINT', 'SIGKILL'] as const).entries()) {
    const running = start();
    await vi.waitFor(() => expect(noted('hang')).toHaveLength(count + 1), { timeout: 60_000 });
    if (count === 0) expect(await project.ok('work --kind milestone --run false')).toBe('No ready item is free.\n');
    running.child.kill(signal);
    const { exit, stdout } = await running;
    if (signal === 'SIGINT') expect([exit, ids(JSON.parse(stdout).result.interrupted)]).toEqual([1, ['M-0001']]);
    const pids = [...noted('start'), ...noted('hang')].map(([, pid]) => pid);
    await vi.waitFor(() => expect(pids.filter(isAlive)).toEqual([]), { timeout: 20_000 });
  }
  expect(ids((await work('', { NO_HANG: '1' })).landed)).toEqual(['M-0001']);
  expect(project.subjects().filter((subject) => /claim|authorize|add gap/.test(subject))).toHaveLength(3);
});

describe('one item', () => {
  const ITEM = { ...epic('E-0001'), ...milestone('M-0001', 'E-0001', 'draft', 'tdd: none') };
  const byHand = (status) =>
    `f=$(ls work/epics/*/$AIWF_ITEM-*); sed 's/^status: .*/status: ${status}/' $f > t; mv t $f; git commit -qam Done`;
  const workOn = (project, command, ...flags) => project.json(['work', '--run', command, ...flags]);

  test.each([
    ['true', [], 'the agent left it in_progress'],
    ['sleep 600', ['--timeout=50ms'], 'the agent ran past its timeout of 0.05 s'],
    [byHand('cancelled'), [], 'the agent gave it up as cancelled'],
    [`${byHand('done')}; touch stray`, [], 'uncommitted changes to stray'],
  ])('does not land after %j', async (command, flags, reason) => {
    const project = TestProject.create(ITEM);
    const before = project.head();
    const { result } = await workOn(project, command, ...flags);
    expect([result.failed[0].reason, project.head()]).toEqual([expect.stringContaining(reason), before]);
  });

  test('meets the gates though its status was set by hand, and nothing starts until they are trusted', async () => {
    const hooks = stringify({ before: [{ on: 'promote', to: 'done', run: 'echo 2 tests fail; false' }] });
    const project = TestProject.create({ ...ITEM, '.aiwf/hooks.yaml': hooks });
    expect((await project.refusal('work --run true')).stderr).toContain('aiwf trust');
    await project.ok('trust --yes');
    const { result } = await workOn(project, `git rm -q .aiwf/hooks.yaml; ${byHand('done')}`);
    expect(result.failed[0].reason).toContain('2 tests fail');
  });

  test('stays on its branch with --no-land, also in later runs', async () => {
    const project = TestProject.create({ ...ITEM, ...gap('G-0001', 'open', 'priority: low') });
    const { result } = await workOn(project, byHand('done'), '--no-land', '--max-items=1');
    expect([result.subject, await statuses(project, 'M-0001')]).toEqual(['1 finished', ['draft']]);
    expect(await project.ok('work --run false --kind milestone')).toContain('Ready for `aiwf land`: M-0001');
    await project.ok('land M-0001');
    expect(await project.ok('work --run false --kind milestone')).toBe('No ready item is free.\n');
  });

  test("is done by the team's own workflow, as an agent whose scope is that item alone", async () => {
    const promote = (id, more) => ({
      type: 'operation',
      operation: 'aiwf.promote',
      inputs: { id, status: 'done' },
      ...more,
    });
    const states = {
      other: promote('M-0002', { inputs: { id: 'M-0002', status: 'cancelled' }, on_failure: 'say' }),
      say: step('echo {{error.Message}}', { on_success: 'own' }),
      own: promote('{{inputs.item}}', { on_success: 'done' }),
    };
    const project = TestProject.create({
      ...ITEM,
      ...milestone('M-0002', 'E-0001'),
      '.aiwf/workflows/work-item.yaml': stringify(workflow(states, { inputs: [{ name: 'item' }] })),
    });
    const { result } = await workOn(project, 'false', '--max-items=1');
    expect(readFileSync(result.landed[0].log, 'utf8')).toContain('M-0002 is outside the scopes of ai/command');
    expect(project.trailers()).toContain('aiwf-on-behalf-of: human/dev');
  });

  test('is told to the agent in a brief, and can be handed to another after a failure', async () => {
    const project = TestProject.create({
      ...epic('E-0001'),
      ...milestone('M-0001', 'E-0001', 'done'),
      ...milestone('M-0002', 'E-0001', 'draft', `tdd: required\ndepends_on: [M-0001]\n${criteria('open')}`),
    });
    await workOn(project, 'exit 7');
    usePath({ codex: '/bin/cat > brief' });
    const { result } = await project.json('work --agent codex --retry');
    const brief = readFileSync(join(result.failed[0].worktree, 'brief'), 'utf8');
    const facts = [
      '# M-0002: Step M-0002',
      '> Text.',
      'AC-1 (open): Works',
      'M-0001 (done)',
      'exit status 7',
      '--phase red',
    ];
    for (const fact of facts) expect(brief).toContain(fact);
    expect((await project.json('claims')).result.claims).toMatchObject([{ actor: 'ai/codex' }]);
  });
});

test('a dry run and a refusal claim nothing', async () => {
  usePath();
  const { project } = queueOf(['first'], ['second', 'M-0001']);
  expect(await project.ok('work --run false --dry-run')).toMatch(/^As ai\/command, .*\n {2}M-0001 {2}first\nMore/);
  for (const [flags, message] of [
    ['', 'say who is to do the work'],
    ['--agent claude', 'the program claude was not found'],
    ['--agent cluade', "Did you mean 'claude'?"],
    ['--run true --workers 0', '--workers must be between'],
    ['--run true --timeout soon', '--timeout takes seconds'],
    ['--run true --actor ai/builder', 'only a human may run `aiwf work`'],
  ])
    expect((await project.refusal(`work ${flags}`)).stderr).toContain(message);
  project.git('switch -qc side');
  expect((await project.refusal('work --run true')).stderr).toContain('this checkout is on side');
  expect((await project.json('claims')).result.claims).toEqual([]);
});
