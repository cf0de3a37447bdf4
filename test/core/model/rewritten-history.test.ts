import { describe, expect, test, vi } from 'vitest';
import { epic, gap, milestone, shown } from '../../support/plan.ts';
import { entityFile, TestProject } from '../../support/project.ts';
import { SQUASH_MESSAGES, squash } from '../../support/rewriting.ts';

const AGENT = '--actor ai/builder --principal human/dev';
const plan = () => TestProject.create({ ...epic('E-0001'), ...milestone('M-0001', 'E-0001'), ...gap('G-0001') });
const eventsOf = async (project, id) => (await project.json(`history ${id}`)).result.events;
const verbsOf = async (project, id) => (await eventsOf(project, id)).map(({ verb }) => verb);
const mayAct = async (project, id) => (await project.run(`retitle ${id} Other --dry-run ${AGENT}`)).exit === 0;
const at = (day) => vi.stubEnv('GIT_AUTHOR_DATE', `2026-01-0${day}T10:00:00Z`);

/** Makes the branch `work` from some commands, and moves `main` on. */
async function withBranch(project, ...commands) {
  project.git('checkout -qb work');
  await project.ok(...commands);
  project.git('checkout -q main');
  return project.write('code.txt', 'Code').commitAll('Write code');
}

const REWRITES = {
  'a rebase': (project) => project.git('rebase -q main work'),
  'a cherry-pick': (project) => project.git('cherry-pick -x --allow-empty main..work'),
  'a squash by a forge': (project) => squash(project, 'work', 'joined'),
  'a squash by git': (project) => squash(project, 'work', 'listed'),
  'a squash and then a merge': (project) => squash(project, 'work').git('merge -q --no-edit work'),
};

test.for(Object.keys(REWRITES))('after %s, an open scope is open and an ended one ended', async (how) => {
  const project = await withBranch(
    plan(),
    'authorize G-0001 --to ai/builder',
    'authorize M-0001 --to ai/builder',
    `promote M-0001 in_progress ${AGENT}`,
    `promote M-0001 done ${AGENT}`,
    `retitle G-0001 Slow ${AGENT}`,
  );
  REWRITES[how](project);
  expect(await project.errors()).toEqual([]);
  expect(new Set((await shown(project, 'M-0001')).scopes.map(({ state }) => state))).toEqual(new Set(['ended']));
  expect([await mayAct(project, 'M-0001'), await mayAct(project, 'G-0001')]).toEqual([false, true]);
  expect(await project.ok('history G-0001')).toMatch(/retitle .*\[G-0001 \w{7}\]/);
  await project.ok('authorize G-0001 --pause Lunch');
  expect(await mayAct(project, 'G-0001')).toBe(false);
});

test('work that never had a scope is an error in a squash too, until a human accepts it', async () => {
  const project = await withBranch(plan(), 'authorize M-0001 --to ai/builder');
  const trailers = `aiwf-verb: retitle\naiwf-entity: G-0001\naiwf-actor: ai/builder\naiwf-principal: human/dev\naiwf-on-behalf-of: human/dev\naiwf-authorized-by: ${'a'.repeat(40)}`;
  project.git('checkout -q work');
  await project.commitAll(`Sneak\n\n${trailers}`).ok('comment G-0001 Later');
  project.git('checkout -q main');
  expect(await squash(project, 'work').errors()).toMatchObject([
    { code: 'provenance-authorization-missing', entity_id: 'G-0001', message: expect.stringContaining("at 'Sneak'") },
  ]);
  await project.ok('acknowledge illegal HEAD --reason Checked');
  expect(await project.errors()).toEqual([]);
});

test('work done before a scope ended is no error when a rebase puts it after the end', async () => {
  const project = plan();
  at(1);
  await project.ok('authorize E-0001 --to ai/builder');
  await withBranch(project, `retitle M-0001 Other ${AGENT}`);
  at(2);
  await project.ok('promote E-0001 done --force --reason Enough');
  vi.unstubAllEnvs();
  project.git('rebase -q main work');
  expect(await project.errors()).toEqual([]);
});

test('an opening that a rebase applies again does not revive its scope', async () => {
  at(1);
  const project = await withBranch(plan(), 'authorize G-0001 --to ai/builder', 'cancel G-0001');
  at(2);
  squash(project, 'work').git('rebase -q main work');
  vi.unstubAllEnvs();
  expect((await shown(project, 'G-0001')).scopes.map(({ state }) => state)).toEqual(['ended', 'ended']);
});

test('a squash that keeps no message does not revive a scope', async () => {
  const project = plan();
  await project.ok('authorize G-0001 --to ai/builder');
  squash(await withBranch(project, 'cancel G-0001'), 'work', 'bare');
  expect(await mayAct(project, 'G-0001')).toBe(false);
});

test.for(Object.keys(SQUASH_MESSAGES))('a %s squash gives each entity its own events', async (style) => {
  const commands = ['add gap --title Slow', 'promote M-0001 in_progress', "cancel G-0002 --reason 'Was a fluke'"];
  const project = squash(await withBranch(plan(), ...commands), 'work', style);
  const [onGap, onMilestone] = style === 'bare' ? [['squash'], ['squash']] : [['add', 'cancel'], ['promote']];
  expect([await verbsOf(project, 'G-0002'), await verbsOf(project, 'M-0001')]).toEqual([onGap, onMilestone]);
  expect(await verbsOf(project, 'G-0001')).toEqual([]);
  const { result } = await project.json(['query', "SELECT verb FROM events WHERE item_id = 'G-0002'"]);
  expect(JSON.stringify(result.rows).match(/add|cancel|squash/g)).toEqual(onGap);
  if (style === 'bare') return;
  const { recent_activity } = (await project.json('status')).result;
  expect(recent_activity.map(({ verb }) => verb)).toEqual(['cancel', 'promote', 'add']);
});

describe('an id that two clones took', () => {
  const RENUMBER = 'reallocate work/epics/E-0002-mine/epic.md';
  const ORDERS = {
    'before a merge': [RENUMBER, 'git merge -q --no-edit origin/main'],
    'after a merge': ['git merge -q --no-edit origin/main', RENUMBER],
    'before a rebase': [RENUMBER, 'git rebase -q origin/main'],
    'after a rebase': ['git rebase -q origin/main', RENUMBER],
    'on the trunk, after a merge': [
      'git branch mine',
      'git reset -q --hard origin/main',
      'git merge -q --no-edit mine',
      RENUMBER,
    ],
  };

  test.for(Object.keys(ORDERS))('renumbered %s, takes only its own events and scopes', async (order) => {
    const theirs = plan();
    const mine = theirs.clone();
    await theirs.ok('add epic --title Theirs', 'authorize E-0002 --to ai/builder');
    await mine.ok('add epic --title Mine', 'authorize E-0002 --to ai/other', 'comment E-0002 Hello');
    mine.git('fetch -q');
    for (const step of ORDERS[order]) await (step.startsWith('git') ? mine.git(step.slice(4)) : mine.ok(step));
    expect(await verbsOf(mine, 'E-0002')).toEqual(['add', 'authorize']);
    expect(await verbsOf(mine, 'E-0003')).toEqual(['add', 'authorize', 'comment', 'reallocate']);
    expect([await mayAct(mine, 'E-0002'), await mayAct(mine, 'E-0003')]).toEqual([true, false]);
    expect((await shown(mine, 'E-0003')).scopes).toMatchObject([{ agent: 'ai/other' }]);
  });

  test('renumbered, squashed, and merged back into its branch, leaves no event with the other', async () => {
    const theirs = plan();
    const mine = theirs.clone();
    await theirs.ok('add epic --title Theirs');
    mine.git('checkout -qb work');
    await mine.ok('add epic --title Mine', 'comment E-0002 Hello');
    mine.git('fetch -q');
    await mine.ok(RENUMBER);
    mine.git('checkout -qB main origin/main');
    squash(mine, 'work');
    mine.git('checkout -q work');
    mine.git('merge -q --no-edit main');
    expect(await verbsOf(mine, 'E-0002')).toEqual(['add']);
  });

  test('renumbered alike in two clones, and again in one, leaves each its own events', async () => {
    const trunk = plan();
    const [first, second] = [trunk.clone(), trunk.clone()];
    await trunk.ok('add gap --title Theirs');
    for (const [clone, title] of [
      [first, 'First'],
      [second, 'Second'],
    ]) {
      await clone.ok(`add gap --title ${title}`);
      clone.git('pull -q --no-rebase --no-edit');
      await clone.ok(`reallocate work/gaps/G-0002-${title.toLowerCase()}.md`);
    }
    second.git(['pull', '-q', '--no-rebase', '--no-edit', first.root, 'main']);
    await second.ok('reallocate work/gaps/G-0003-second.md');
    expect(await verbsOf(second, 'G-0003')).toEqual(['add', 'reallocate']);
    expect(await verbsOf(second, 'G-0004')).toEqual(['add', 'reallocate', 'reallocate']);
  });
});

test('one entity under two names is no collision, however each side renamed it', async () => {
  const trunk = plan();
  const clone = trunk.clone();
  await clone.ok('retitle G-0001 Ours', 'add gap --title First', 'retitle G-0002 Second');
  trunk.git('mv work/gaps/G-0001-gap.md work/gaps/G-0001-theirs.md');
  trunk.write('work/gaps/G-0002-first.md', entityFile('G-0002', 'First', 'open')).commitAll('Squashed (#2)');
  clone.git('fetch -q');
  expect(await clone.errors()).toEqual([]);
});

test('a new id passes those on every branch, for as long as the branch is there', async () => {
  const project = await withBranch(plan(), 'add gap --title Theirs', 'shipment create --title Spring');
  const nextGap = async () => (await project.json('add gap --title Mine --dry-run')).metadata.entity_id;
  project.git('update-ref refs/remotes/fork/topic work');
  project.write('.git/refs/heads/broken', `${'1'.repeat(40)}\n`).git('branch -qD work');
  expect(await nextGap()).toBe('G-0003');
  expect(await project.ok('shipment create --title Summer')).toContain('S-0002');
  project.git('update-ref -d refs/remotes/fork/topic');
  expect(await nextGap()).toBe('G-0002');
});

test('replace refs and grafts change what was cached', async () => {
  const project = plan();
  await project.ok('comment G-0001 One', 'comment G-0001 Two');
  const counts = async () => [
    (await eventsOf(project, 'G-0001')).length,
    (await project.json('status')).result.recent_activity.length,
    (await project.json(['query', 'SELECT * FROM events'])).result.rows.length,
  ];
  expect(await counts()).toEqual([2, 2, 2]);
  project.git('replace --graft HEAD HEAD~2');
  expect(await counts()).toEqual([1, 1, 1]);
  project.git('pack-refs --all');
  project.git('config core.useReplaceRefs false');
  expect(await counts()).toEqual([2, 2, 2]);
  project.write('.git/info/grafts', `${project.head()}\n`);
  expect(await counts()).toEqual([1, 1, 1]);
});

describe('acknowledge illegal', () => {
  test('holds after a rebase, and is made once', async () => {
    const project = plan();
    project.git('checkout -qb work');
    project.commitAll('Sneak\n\naiwf-verb: cancel\naiwf-actor: ai/builder\naiwf-principal: human/dev');
    await project.ok('acknowledge illegal HEAD --reason Checked');
    expect(await project.ok('acknowledge illegal HEAD~ --reason Again')).toContain('already acknowledged');
    project.git('checkout -q main');
    project.write('code.txt', '').commitAll().git('rebase -q main work');
    expect(await project.errors()).toEqual([]);
  });

  test('clears a change made by hand only for an entity that it changed', async () => {
    const project = plan()
      .write('work/gaps/G-0001-gap.md', entityFile('G-0001', 'By hand', 'open'))
      .commitAll();
    const since = `check --since ${project.git('rev-parse HEAD~')}`;
    const { stderr } = await project.refusal('acknowledge illegal HEAD --for-entity M-0001 --reason Fine');
    expect(stderr).toContain('It changed G-0001');
    expect(await project.ok(since)).toContain('untrailered-entity-commit');
    expect(await project.ok('acknowledge illegal HEAD --for-entity g-1 --reason Fine', since)).not.toContain(
      'untrailered',
    );
  });
});

test('authorize --branch records the branch', async () => {
  const project = plan();
  expect((await project.refusal('authorize E-0001 --to ai/builder --branch a..b')).stderr).toContain(
    'not a valid branch',
  );
  await project.ok('authorize E-0001 --to ai/builder --branch epic/E-0001-shop');
  expect(project.trailers().at(-1)).toBe('aiwf-branch: epic/E-0001-shop');
  expect(await eventsOf(project, 'E-0001')).toMatchObject([{ branch: 'epic/E-0001-shop' }]);
});
