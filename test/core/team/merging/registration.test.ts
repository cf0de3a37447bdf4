import { expect, test } from 'vitest';
import { useBuiltProgram } from '../../../support/merging.ts';
import { TestProject } from '../../../support/project.ts';

const driverOf = (project, path) => project.git(['check-attr', 'merge', '--', path]).split(': ').at(-1);
const mergeRow = async (project) => (await project.json('doctor')).result.rows.find(({ label }) => label === 'merge');

test("update registers the driver once, for the plan's files alone, and keeps what the user has set", async () => {
  useBuiltProgram();
  const project = TestProject.create().write('.git/info/attributes', 'docs/adr/*.md merge=union');
  expect(await mergeRow(project)).toMatchObject({ state: 'note', text: expect.stringContaining('aiwf update') });
  await project.ok('update');
  const attributes = project.read('.git/info/attributes');
  await project.ok('update');

  expect([project.read('.git/info/attributes'), (await mergeRow(project)).state]).toEqual([attributes, 'ok']);
  const paths = [
    'work/epics/archive/E-0001-a/epic.md',
    '.aiwf/fields/G-0001.yaml',
    'docs/adr/ADR-0001-a.md',
    'README.md',
  ];
  expect(paths.map((path) => driverOf(project, path))).toEqual(['aiwf', 'aiwf', 'union', 'unspecified']);
});

test('a plan below the top of its repository is merged, resolved and landed', async () => {
  useBuiltProgram();
  const repository = TestProject.empty().write('my [plan]/notes.txt', '');
  const plan = new TestProject(repository.path('my [plan]'));
  await plan.ok('init --skip-hook');
  await plan.commitAll().ok('add gap --title Tax');
  for (const [branch, title] of [
    ['one', 'Cents'],
    ['two', 'Pence'],
    ['three', 'Yen'],
  ]) {
    plan.git(`switch -q -c ${branch} main`);
    await plan.ok(`set G-0001 labels+=${branch}`);
    plan
      .write(
        `work/gaps/G-0002-${branch}.md`,
        plan.read('work/gaps/G-0001-tax.md').replace('0001', '0002').replace('Tax', title),
      )
      .commitAll();
  }
  plan.git('switch -q main');
  await plan.ok('land one', 'land two');
  plan.git('merge three');
  await plan.ok('resolve');
  expect(plan.read('.aiwf/fields/G-0001.yaml')).toBe('labels:\n  - one\n  - two\n  - three\n');
  expect(plan.git('ls-files work/gaps').match(/G-.*(?=\.md)/g)).toEqual([
    'G-0001-tax',
    'G-0002-one',
    'G-0003-two',
    'G-0004-three',
  ]);
});
