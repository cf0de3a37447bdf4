import { describe, expect, test } from 'vitest';
import { changedFiles, criteria, decision, epic, gap, link, milestone, shown } from '../../support/plan.ts';
import { entityFile, TestProject } from '../../support/project.ts';

const STEP = 'work/epics/E-0001-epic/M-0001-step.md';
const GAP = 'work/gaps/G-0001-gap.md';
const adr = (id, status) => ({ [`docs/adr/${id}-choice.md`]: entityFile(id, 'Choice', status) });
const plan = () =>
  TestProject.create({
    ...epic('E-0001'),
    ...epic('E-0002', 'proposed'),
    ...milestone('M-0001', 'E-0001', 'in_progress', criteria('open', 'met')),
    ...milestone('M-0002', 'E-0001', 'draft', 'depends_on: [M-0001]'),
    ...gap('G-0001'),
    ...decision('D-0001', 'accepted'),
    ...adr('ADR-0001', 'accepted'),
    ...adr('ADR-0002', 'accepted'),
  });

test('a milestone goes from nothing to done, test first, one commit a step', async () => {
  const project = TestProject.create();
  await project.ok(
    "add epic --title 'Card payments'",
    'add milestone --epic e-1 --tdd required --title Tokens',
    "add ac M-0001 --title Expire --tests 'fail=2'",
    'promote M-0001 in_progress',
  );
  expect((await project.refusal('promote M-0001/AC-1 met')).stderr).toContain('acs-tdd-audit');
  expect((await project.refusal('promote M-0001 done')).stderr).toContain('milestone-done-incomplete-acs');
  await project.ok("promote M-0001/AC-1 --phase green --tests 'pass=2 total=2'");
  expect(project.trailers()).toEqual([
    'aiwf-verb: promote',
    'aiwf-entity: M-0001/AC-1',
    'aiwf-actor: human/dev',
    'aiwf-to: green',
    'aiwf-tests: pass=2 fail=0 skip=0 total=2',
  ]);
  await project.ok('promote M-0001/AC-1 --phase done', 'promote M-0001/AC-1 met', 'promote M-0001 done');

  expect(project.read('work/epics/E-0001-card-payments/M-0001-tokens.md')).toBe(
    '---\nid: M-0001\ntitle: Tokens\nstatus: done\nparent: E-0001\ntdd: required\nacs:\n  - id: AC-1\n    title: Expire\n' +
      '    status: met\n    tdd_phase: done\n---\n\n## Goal\n\n## Acceptance criteria\n\n### AC-1 — Expire\n',
  );
  expect(project.subjects()).toHaveLength(9);
  expect(project.uncommitted()).toBe('');
});

describe('statuses', () => {
  test('a gap says what addressed it, and only --force changes that', async () => {
    const project = plan();
    await project.ok('promote G-0001 addressed --by M-0001/AC-2 --by-commit 774090e1');
    expect(project.read(GAP)).toContain('addressed_by:\n  - M-0001/AC-2\naddressed_by_commit:\n  - "774090e1"\n');
    expect((await project.refusal('promote G-0001 addressed --by M-0002')).stderr).toContain('--force');
    await project.ok("promote G-0001 addressed --by M-0002 --force --reason 'Wrong one'");
    expect(project.trailers()).toContain('aiwf-force: Wrong one');
  });

  test('supersession is written on both ADRs', async () => {
    const project = plan();
    await project.ok('promote ADR-0001 superseded --superseded-by ADR-0002');
    expect(project.read('docs/adr/ADR-0002-choice.md')).toContain('supersedes:\n  - ADR-0001\n');
  });

  test('cancel picks the status by kind, and --audit-only records a state in an empty commit', async () => {
    const project = plan();
    expect(await project.ok('cancel G-0001')).toBe('aiwf cancel G-0001 -> wontfix\n');
    expect(await project.ok('cancel M-0001/AC-1')).toBe('aiwf cancel M-0001/AC-1 -> cancelled\n');
    await project.ok('cancel G-0001 --audit-only --reason Late', 'promote E-0001 active --audit-only --reason Late');
    expect(project.subjects()[0]).toBe('aiwf promote E-0001 active [audit-only]');
    expect(project.git('diff HEAD~2')).toBe('');
  });
});

describe('names and places', () => {
  test("retitle renames an epic's folder, with its milestones, and mends its heading", async () => {
    const project = plan().write(
      'work/epics/E-0001-epic/epic.md',
      entityFile('E-0001', 'Old', 'active', '', '# E-0001 — Old\n'),
    );
    await project.ok(['retitle', 'E-0001', 'Pay $& "go"']);
    expect(project.subjects()[0]).toBe('aiwf retitle E-0001 -> "Pay $& \\"go\\""');
    expect(project.read('work/epics/E-0001-pay-go/epic.md')).toContain('---\n# E-0001 — Pay $& "go"\n');
    expect((await shown(project, 'M-0001')).path).toBe('work/epics/E-0001-pay-go/M-0001-step.md');
    expect(project.uncommitted()).toBe('');
  });

  test('rename changes a slug alone, or the title of a criterion with its heading', async () => {
    const project = plan();
    await project.ok("rename G-0001 'Slow till'", 'add ac M-0002 --title Old', 'rename M-0002/AC-1 New');
    expect(await shown(project, 'G-0001')).toMatchObject({
      title: 'Gap G-0001',
      path: 'work/gaps/G-0001-slow-till.md',
    });
    expect(project.read('work/epics/E-0001-epic/M-0002-step.md')).toMatch(/title: New\n[\s\S]*### AC-1 — New\n/);
  });

  test('move sets the parent and the folder', async () => {
    const project = plan();
    await project.ok('move M-0001 --epic E-0002');
    expect(await shown(project, 'M-0001')).toMatchObject({
      parent: 'E-0002',
      path: 'work/epics/E-0002-epic/M-0001-step.md',
    });
    expect(project.trailers()).toContain('aiwf-prior-parent: E-0001');
  });
});

test('a key is set and cleared', async () => {
  const project = plan();
  const before = project.head();
  await project.ok(
    'set-priority G-0001 high',
    'milestone depends-on M-0002 --clear',
    'milestone tdd M-0002 --policy advisory',
  );
  expect(project.git(`diff -U0 ${before}`).match(/^[+-]\w.*/gm)).toEqual([
    '-depends_on: [M-0001]',
    '+tdd: advisory',
    '+priority: high',
  ]);
  await project.ok('set-priority G-0001 --clear');
  expect(project.git(`diff ${before} -- ${GAP}`)).toBe('');
});

test('edit-body replaces a body, or commits one that was edited by hand', async () => {
  const project = plan();
  await project.run('edit-body G-0001 --body-file -', { input: 'Piped' });
  expect(project.read(GAP)).toMatch(/---\nPiped$/);
  expect((await project.run('edit-body G-0001 --body-file -', { input: 'Piped' })).stdout).toContain('already');

  project.write(GAP, `${project.read(GAP)}, then typed.\n`);
  await project.ok('edit-body G-0001');
  expect(changedFiles(project)).toEqual([GAP]);
  project.write(STEP, project.read(STEP).replace('in_progress', 'done'));
  expect((await project.refusal('edit-body M-0001')).stderr).toContain('front matter');
});

describe('asking for what is already so makes no commit', () => {
  const project = plan();
  test.for([
    'promote E-0001 active',
    'rename G-0001 gap',
    "retitle G-0001 'Gap G-0001'",
    'move M-0001 --epic E-0001',
    'milestone depends-on M-0002 --on M-001',
    'set-priority G-0001 --clear',
    'archive --apply',
    'unarchive G-0001',
    'rewidth --apply',
  ])('%s', async (command) => {
    expect(await project.ok(command)).toMatch(/already|nothing|not archived/);
    expect(project.subjects()).toHaveLength(1);
  });
});

describe('a refusal names its cause and changes nothing', () => {
  const project = plan();
  test.for([
    ['add gap --title !!!', 2, 'no letter or digit'],
    [`add gap --title ${'x'.repeat(81)}`, 2, 'the limit is 80'],
    ['add gap --title A --tdd none', 2, 'only for a milestone'],
    ['add gap --title A --body ---', 2, 'like front matter'],
    ['add gap --title A --discovered-in M-0009', 1, 'refs-resolve/unresolved'],
    ['add milestone --title A', 2, 'needs --epic and --tdd'],
    ["add ac M-0001 --title 'One. Two'", 2, 'reads as prose'],
    ['add ac M-0001 --title A --tests pass=1', 2, 'needs tdd: required'],
    ['promote G-0010 wontfix', 2, "Did you mean 'G-0001' (Gap G-0001)?"],
    ['promote M-0001/AC-9 met', 2, 'has no criterion AC-9'],
    ['promote M-0002 done', 2, 'Legal next steps: in_progress, cancelled'],
    ['promote M-0002 in_progres', 2, "Did you mean 'in_progress'?"],
    ['promote M-0002 done --force', 2, 'needs a reason'],
    ['promote M-0002 nonsense --force --reason X', 1, 'status-valid'],
    ['promote M-0002 --phase red', 2, 'only a criterion'],
    ['promote M-0001/AC-1 --phase red --tests many', 2, 'not a test count'],
    ['promote M-0002 done --audit-only --reason X', 2, 'already true'],
    ['promote G-0001 addressed', 2, '--by <id>'],
    ['promote G-0001 wontfix --by M-0001', 2, 'only for a gap that becomes addressed'],
    ['promote E-0001 done', 2, 'M-0001 (in_progress)'],
    ['cancel D-0001', 2, 'cannot be cancelled'],
    ['cancel G-0001 --audit-only --reason X', 2, 'no cancellation to record'],
    ['move G-0001 --epic E-0002', 2, 'a gap, not a milestone'],
    ['milestone depends-on M-0001 --on M-0001', 2, 'itself'],
    ['milestone depends-on M-0001 --on M-0002', 1, 'no-cycles'],
    ['milestone depends-on M-0001', 2, '--clear'],
    ['milestone tdd M-0001 --policy required', 2, 'AC-2'],
    ['set-priority G-0001 low --clear', 2, 'not both'],
    ['set-priority E-0001 low', 2, 'not a gap or a decision'],
    ['edit-body G-0001', 2, 'no edit to commit'],
    ['edit-body M-0001/AC-1', 2, 'is a criterion'],
    ['edit-body G-0001 --body-file aiwf.yml', 2, 'aiwf.yaml'],
  ])('%s', async ([command, exit, cause]) => {
    expect(await project.refusal(command)).toEqual({ exit, stderr: expect.stringContaining(cause) });
  });
});

test('a dependency that would close a cycle through other kinds is refused by its path', async () => {
  const project = TestProject.create({
    ...epic('E-0001'),
    ...milestone('M-0001', 'E-0001'),
    ...milestone('M-0002', 'E-0001'),
    ...gap('G-0001'),
    ...link('M-0002', 'depends_on', 'G-0001'),
    ...link('G-0001', 'depends_on', 'M-0001'),
  });
  expect(await project.refusal('milestone depends-on M-0001 --on M-0002')).toEqual({
    exit: 2,
    stderr: expect.stringContaining('M-0001 → M-0002 → G-0001 → M-0001'),
  });
});

test("a binding's paths follow the contract's folder", async () => {
  const settings = (home) =>
    `contracts:\n  entries:\n    - {id: C-0001, schema: ${home}/s.json, fixtures: fixtures} # ours\n`;
  const project = TestProject.create({
    'aiwf.yaml': settings('work/contracts/C-0001-api'),
    'work/contracts/C-0001-api/contract.md': entityFile('C-0001', 'Api', 'retired'),
  });
  await project.ok('retitle C-0001 Web', 'archive --apply', 'rename C-0001 site', 'unarchive C-0001');
  expect([project.read('aiwf.yaml'), project.uncommitted()]).toEqual([settings('work/contracts/C-0001-site'), '']);
});
