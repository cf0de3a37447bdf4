import { rmSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { epic, gap, milestone } from '../../support/plan.ts';
import { TestProject } from '../../support/project.ts';

const GAP = 'work/gaps/G-0001-gap.md';
const STEP = 'work/epics/E-0001-epic/M-0001-step.md';
const plan = () =>
  TestProject.create({ ...epic('E-0001'), ...milestone('M-0001', 'E-0001'), ...gap('G-0001'), 'notes.txt': 'Notes' });
const append = (project, path) => project.write(path, `${project.read(path)}Typed by hand.\n`);

test('undo and redo walk the same commits, and touch nothing else', async () => {
  const project = plan();
  const start = project.head();
  await project.ok('cancel G-0001', 'archive --apply');
  const end = project.head();
  append(project, 'notes.txt').git('add notes.txt');

  expect(await project.ok('undo --dry-run')).toContain(
    'move   work/gaps/archive/G-0001-gap.md → work/gaps/G-0001-gap.md',
  );
  expect(await project.ok('undo')).toContain(`Undid ${end.slice(0, 7)}: aiwf archive`);
  await project.ok('undo');
  expect([project.head(), project.uncommitted(), project.has('work/gaps/archive')]).toEqual([
    start,
    'M  notes.txt',
    false,
  ]);
  await project.ok('redo', 'redo');
  expect([project.head(), project.uncommitted()]).toEqual([end, 'M  notes.txt']);
  expect((await project.refusal('redo')).stderr).toContain('nothing to redo');
});

test('edits and untracked files that the verb carried along come back uncommitted', async () => {
  const project = append(append(plan(), STEP), 'work/epics/E-0001-epic/epic.md').write(
    'work/epics/E-0001-epic/draft.txt',
    'Draft',
  );
  const state = () => [project.uncommitted(), project.git('diff')];
  const before = state();
  await project.ok('retitle E-0001 Payments');
  const after = state();
  await project.ok('undo');
  expect(state()).toEqual(before);
  await project.ok('redo');
  expect(state()).toEqual(after);
});

test('the STATUS.md that the hook keeps follows an undo', async () => {
  const project = plan();
  await project.ok('init', 'add gap --title Passing');
  expect(project.read('STATUS.md')).toContain('Passing');
  await project.ok('undo');
  expect(project.read('STATUS.md')).not.toContain('Passing');
});

test('a commit that has no journal is taken back from git alone', async () => {
  const project = plan();
  await project.ok("retitle G-0001 'Slow till'");
  rmSync(project.path('.git/aiwf'), { recursive: true });
  await project.ok('undo');
  expect([project.subjects(), project.uncommitted()]).toEqual([['Start the project'], '']);
  await project.ok('redo');
  expect([project.has('work/gaps/G-0001-slow-till.md'), project.uncommitted()]).toEqual([true, '']);
});

test("a repository's first commit can be undone and redone", async () => {
  const project = TestProject.empty();
  await project.ok('add gap --title First', 'undo');
  expect([project.git('rev-list --all'), project.uncommitted(), project.has('work')]).toEqual(['', '', false]);
  expect((await project.refusal('undo')).stderr).toContain('no commit to undo');
  await project.ok('redo');
  expect(project.subjects()).toEqual(['aiwf add gap G-0001 "First"']);
});

describe('undo says which condition failed', () => {
  const merge = (project) => {
    project.git('reset -q --hard HEAD~');
    project.commitAll().git('merge -q --no-edit HEAD@{2}');
  };
  const amendWithCode = (project) => append(project, 'notes.txt').git('commit -qa --amend --no-edit');
  test.for([
    ['was not made by aiwf', (project) => project.commitAll()],
    ['is a merge', merge],
    ['is also in v1', (project) => project.git('tag v1')],
    ['has uncommitted edits', (project) => append(project, 'work/gaps/G-0001-slow.md')],
    ['also changes notes.txt', amendWithCode],
    ['would now act on', () => {}, 'undo --commit 0000000'],
    ['only a human', () => {}, 'undo --actor ai/builder --principal human/dev'],
  ])('%s', async ([cause, interfere, command = 'undo']) => {
    const project = plan();
    await project.ok('rename G-0001 slow');
    interfere(project);
    expect(await project.refusal(command)).toEqual({ exit: 2, stderr: expect.stringContaining(cause) });
  });

  test('redo overwrites no edit', async () => {
    const project = plan();
    await project.ok('cancel G-0001', 'undo');
    expect((await append(project, GAP).refusal('redo')).stderr).toContain(`${GAP} has uncommitted edits`);
  });
});

test('after any verbs the plan is sound and clean, caches agree, and undoing all gives back the first commit', async () => {
  const id = fc.constantFrom('E-0001', 'E-0002', 'M-0001', 'M-0002', 'M-0001/AC-1', 'G-0001', 'G-0002');
  const word = fc.constantFrom('Till', 'null', 'Café');
  const line = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map((words) => words.join(' '));
  const command = fc.oneof(
    line('add', fc.constantFrom('epic', 'gap', 'milestone --epic E-0001 --tdd none', 'ac M-0001'), '--title', word),
    line('promote', id, fc.constantFrom('active', 'in_progress', 'done', 'met', 'addressed --by M-0001')),
    line(fc.constantFrom('cancel', 'reallocate', 'unarchive'), id),
    line(fc.constantFrom('retitle', 'rename'), id, word),
    line('link add', id, fc.constantFrom('depends_on', 'informs'), id),
    line('set', id, 'owner=desk'),
    line('shipment create --title Release --items', id),
    fc.constantFrom(
      'archive --apply',
      'move M-0001 --epic E-0002',
      'stash add Idea',
      'stash harvest --priority medium',
      'shipment claim S-0001',
      'shipment ship S-0001',
    ),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(command, { minLength: 14, maxLength: 14 }), async (commands) => {
      const project = plan();
      const start = project.head();
      for (const next of commands) expect((await project.run(next)).exit).toBeLessThan(3);
      expect([await project.errors(), project.uncommitted()]).toEqual([[], '']);
      const cached = await project.ok('status --format=json');
      project.dropCaches();
      expect(await project.ok('status --format=json')).toBe(cached);
      for (let left = project.subjects().length - 1; left > 0; left--) await project.ok('undo');
      expect([project.head(), project.uncommitted()]).toEqual([start, '']);
    }),
    { seed: Number(process.env.SEED ?? 11), numRuns: Number(process.env.RUNS ?? 4), endOnFailure: true },
  );
});
