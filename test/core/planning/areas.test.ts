import { expect, test } from 'vitest';
import { epic, gap, milestone, shown } from '../../support/plan.ts';
import { TestProject } from '../../support/project.ts';

const plan = () =>
  TestProject.create({
    'aiwf.yaml': 'areas:\n  members:\n    - till # the counter\n    - name: web\n      paths: [web/**]\n',
    ...epic('E-0001'),
    ...milestone('M-0001', 'E-0001'),
    ...gap('G-0001', 'area: web\npriority: high'),
    ...gap('G-0002', 'area: garden'),
  });

const ids = (rows) => rows.map(({ id }) => id);

test("an area is a field, and a milestone has its epic's", async () => {
  const project = plan();
  await project.ok('set E-0001 area=till', 'add gap --title Slow --area till');
  expect(project.read('work/epics/E-0001-epic/epic.md')).toContain('\narea: till\n');
  expect(ids((await project.json('list --area till')).result)).toEqual(['E-0001', 'G-0003', 'M-0001']);
  expect((await shown(project, 'M-0001 --area till')).fields.area).toBe('till');
  expect((await project.refusal('show M-0001 --area web')).exit).toBe(1);
  expect((await project.json('queue --group-by area')).result.groups.map(({ label }) => label)).toContain('till');
  for (const command of [
    'set M-0001 area=web',
    'set-area M-0001 web',
    'add milestone --epic E-1 --tdd none --title A --area web',
  ])
    expect((await project.refusal(command)).stderr).toContain("its epic's area");
});

test('status is narrowed by area and by priority', async () => {
  const project = plan();
  const { result: inArea } = await project.json('status --area web');
  expect([ids(inArea.in_flight_epics), ids(inArea.open_gaps)]).toEqual([[], ['G-0001']]);
  const { result: pressing } = await project.json('status --priority high');
  expect([ids(pressing.in_flight_epics), ids(pressing.open_gaps)]).toEqual([['E-0001'], ['G-0001']]);
  expect((await project.refusal('status --area wbe')).stderr).toContain('Choose from: till, web');
});

test('an undeclared area is refused, and one in a file is a warning', async () => {
  const project = plan();
  expect((await project.refusal('set-area G-0001 garden')).exit).toBe(2);
  const { findings } = await project.json('check');
  expect(findings).toContainEqual(
    expect.objectContaining({ code: 'area-unknown', severity: 'warning', entity_id: 'G-0002' }),
  );
});

test('renaming an area edits the settings in place, and every entity that has it', async () => {
  const project = plan();
  await project.ok('rename-area web shop', 'rename-area till counter');
  expect(project.read('aiwf.yaml')).toBe(
    'areas:\n  members:\n    - counter # the counter\n    - name: shop\n      paths: [web/**]\n',
  );
  expect(project.read('work/gaps/G-0001-gap.md')).toContain('area: shop');
  expect((await project.refusal('rename-area shop counter')).stderr).toContain('is an area already');
});

test('add --fetch takes an id after those on the remote, and only warns if it cannot be reached', async () => {
  const origin = plan();
  const clone = origin.clone();
  await origin.ok('add gap --title Theirs');
  expect((await clone.json('add gap --title Ours --fetch')).result.id).toBe('G-0004');
  clone.git(['remote', 'set-url', 'origin', clone.path('gone')]);
  expect(await clone.run('add gap --title Later --fetch')).toMatchObject({
    exit: 0,
    stderr: expect.stringContaining('fetch-failed'),
  });
});

test('add --force needs a reason, and records it', async () => {
  const project = plan();
  expect((await project.refusal('add gap --title Slow --force')).stderr).toContain('needs a reason');
  await project.ok('add gap --title Slow --force --reason Hurry');
  expect([project.trailers(), await project.errors()]).toEqual([expect.arrayContaining(['aiwf-force: Hurry']), []]);
});

test('--trace times each phase, on standard error', async () => {
  const { stdout, stderr } = await plan().run('set-area G-0002 web --trace');
  expect(stdout).toBe('aiwf set-area G-0002 web\n');
  expect(stderr.match(/(?<=^trace: )\w+(?= +[\d.]+ ms$)/gm).join(' ')).toMatch(
    /^start .*lock load plan validate commit finish print$/,
  );
});
