import { renameSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { epic, gap, link, milestone } from '../../support/plan.ts';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';

const AGENT = '--actor ai/builder --principal human/dev';
const FILES = { ...epic('E-0001'), ...milestone('M-0001', 'E-0001'), ...gap('G-0001') };

function cloneOf(project, ...flags) {
  const clone = new TestProject(scratchFolder('clone'));
  project.git('config uploadpack.allowFilter true');
  clone.git(['clone', '-q', '--template=', ...flags, `file://${project.root}`, '.']);
  return clone;
}

/** The one warning about what could not be judged, from a check that passes. */
async function unjudged(project) {
  const { findings } = await project.json('check');
  expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  const [warning, another] = findings.filter(({ code }) => code === 'partial-clone');
  expect(another).toBeUndefined();
  return warning?.message;
}

test('a shallow clone of one branch is judged by what it has, until it is deepened', async () => {
  const origin = TestProject.create(FILES);
  origin.git('checkout -qb work');
  await origin.ok('authorize E-0001 --to ai/builder', `promote M-0001 in_progress ${AGENT}`);
  origin.git('checkout -q main');
  const clone = cloneOf(origin, '--depth=1', '--branch=work');
  expect(await unjudged(clone)).toMatch(/against the trunk.*; older commits.*shallow/);
  expect((await clone.run('history M-0001')).stderr).toContain('cut short');
  expect((await clone.refusal(`promote M-0001 done ${AGENT}`)).stderr).toContain('git fetch --unshallow');
  await clone.ok('add gap --title Found');

  clone.git('fetch -q --unshallow origin work main:refs/remotes/origin/main');
  await clone.ok(`promote M-0001 done ${AGENT}`);
  expect([await unjudged(clone), (await clone.run('history M-0001')).stderr]).toEqual([undefined, '']);
});

test('a rename is not called a collision where the merge base is out of sight', async () => {
  const origin = TestProject.create(FILES);
  origin.git('checkout -qb work');
  await origin.ok('retitle G-0001 Other');
  expect(await unjudged(cloneOf(origin, '--depth=1', '--no-single-branch'))).toContain('G-0001 under another name');
});

test.for([
  ['a remote of another name', 'main', ['--origin=company']],
  ["the remote's HEAD", 'develop', []],
])('the trunk is found through %s', async ([, branch, flags]) => {
  const origin = TestProject.create(FILES);
  origin.git(`branch -M ${branch}`);
  const clone = cloneOf(origin, ...flags);
  await Promise.all([origin.ok('add gap --title Theirs'), clone.ok('add gap --title Mine')]);
  clone.git('fetch -q');
  expect(await clone.errors()).toMatchObject([{ subcode: 'trunk-collision', entity_id: 'G-0002' }]);
});

test.for(['blob:none', 'tree:0'])('a clone with --filter=%s works when its remote is gone', async (filter) => {
  const origin = TestProject.create(FILES);
  origin.git('checkout -qb other');
  await origin.ok('add gap --title Elsewhere');
  origin.git('checkout -qb work main');
  origin.git('mv work/gaps/G-0001-gap.md work/gaps/G-0001-other.md');
  await origin
    .write('work/gaps/G-0001-other.md', entityFile('G-0001', 'Other', 'open'))
    .commitAll('Work (#3)')
    .ok('add epic --title More');
  const clone = cloneOf(origin, `--filter=${filter}`);
  renameSync(origin.root, `${origin.root}-gone`);
  expect(await unjudged(clone)).toEqual(
    filter === 'tree:0' ? expect.stringContaining('could not be fetched') : undefined,
  );
  const added = await clone.ok('check --since origin/main', 'history G-0001', 'status', 'add gap --title Mine');
  expect(added).toContain(filter === 'tree:0' ? 'G-0002' : 'G-0003');
});

test('what a sparse checkout leaves out still exists', async () => {
  const project = TestProject.create({
    ...FILES,
    ...gap('G-0002', 'addressed_by: [ADR-0001]', 'addressed'),
    ...link('G-0001', 'depends_on', 'ADR-0001'),
    'docs/adr/ADR-0001-cents.md': entityFile('ADR-0001', 'Cents', 'proposed'),
  });
  project.git('sparse-checkout init --cone');
  project.git('sparse-checkout set work .aiwf');
  expect(await unjudged(project)).toContain('docs/adr/ADR-0001-cents.md');
  expect(await project.ok('promote M-0001 in_progress', 'add adr --title Coins')).toContain('ADR-0002');
  expect(project.git('ls-tree --name-only HEAD docs/adr/').split('\n')).toHaveLength(2);
  for (const command of ['promote ADR-0001 accepted', 'reallocate G-0001'])
    expect((await project.refusal(command)).stderr).toContain('git sparse-checkout add');
});

test('a file that git ignores is no finding', async () => {
  const project = TestProject.create({
    ...FILES,
    'aiwf.yaml': 'tree: {strict: true}',
    '.gitignore': '.DS_Store\n*~\n',
  });
  project.write('work/epics/.DS_Store', '').write('.aiwf/fields/G-0001.yaml~', '').write('work/gaps/notes.txt', '');
  for (const command of ['check', 'check --shape-only']) {
    const paths = (await project.json(command)).findings.flatMap(({ path }) => path ?? []);
    expect(paths).toEqual(['work/gaps/notes.txt']);
  }
});

describe('two plans in one repository', () => {
  const inFolder = (folder) =>
    Object.fromEntries(Object.entries({ 'aiwf.yaml': '', ...FILES }).map(([path, text]) => [folder + path, text]));
  const detailsOf = async (plan) => (await plan.json('history E-0001')).result.events.map(({ detail }) => detail);

  test.for([
    ['ferry/', 'cafe/'],
    ['', 'cafe/'],
    ['ferry/', ''],
  ])('at %j and %j have their own histories and scopes', async (folders) => {
    const top = TestProject.empty();
    for (const [path, text] of folders.flatMap((folder) => Object.entries(inFolder(folder)))) top.write(path, text);
    const [one, other] = folders.map((folder) => new TestProject(top.commitAll().path(folder)));
    await one.ok('authorize E-0001 --to ai/builder', `retitle E-0001 Ferries ${AGENT}`);
    await other.ok('retitle E-0001 Menus');
    expect(await detailsOf(other)).toEqual([expect.stringContaining('Menus')]);
    expect(await detailsOf(one)).toHaveLength(2);
    expect((await other.json('status')).result.recent_activity).toHaveLength(1);
    expect((await other.refusal(`retitle E-0001 Mine ${AGENT}`)).stderr).toContain('no active scope');
    expect([await one.errors(), await other.errors()]).toEqual([[], []]);
  });

  test('tell unmarked commits apart by their files, and keep their own when they move', async () => {
    const top = TestProject.empty();
    for (const [path, text] of Object.entries({ ...inFolder('ferry/'), ...inFolder('cafe/') })) top.write(path, text);
    top.commitAll();
    for (const name of ['ferry', 'cafe']) {
      top.write(`${name}/work/epics/E-0001-epic/epic.md`, entityFile('E-0001', name, 'active'));
      top.commitAll(`Name the ${name}\n\naiwf-verb: retitle\naiwf-entity: E-0001\naiwf-actor: human/dev`);
    }
    await new TestProject(top.path('ferry')).ok('authorize E-0001 --to ai/builder');
    top.git('mv ferry boats');
    const moved = new TestProject(top.commitAll().path('boats'));
    expect(await detailsOf(moved)).toEqual(['Name the ferry', 'aiwf authorize E-0001 --to ai/builder']);
    expect(await detailsOf(new TestProject(top.path('cafe')))).toEqual(['Name the cafe']);
  });
});
