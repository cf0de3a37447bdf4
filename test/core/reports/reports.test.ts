import { rmSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { criteria, decision, epic, gap, milestone } from '../../support/plan.ts';
import { entityFile, TestProject } from '../../support/project.ts';

const plan = () =>
  TestProject.create({
    ...epic('E-0001'),
    'work/epics/E-0001-epic/M-0001-step.md': entityFile(
      'M-0001',
      'Scan 日本語 barcodes at the till',
      'in_progress',
      `parent: E-0001\n${criteria('met', 'open')}`,
      '## Goal\nBeep.\n### AC-1 — Works\nOnce.\n### AC-2 — Works\nTwice.\n',
    ),
    ...milestone('M-0002', 'E-0001', 'draft', 'depends_on: [M-001]'),
    ...gap('G-0001', 'priority: high\ndiscovered_in: M-0001'),
    ...gap('G-0002', 'addressed_by: [M-0001/AC-1]', 'addressed'),
    ...decision('D-0001'),
  });

describe('reading a plan', () => {
  const project = plan();

  test('status in a pipe is plain, whole text', async () => {
    const text = await project.ok('status');
    expect(text).toContain(
      'In flight\n  E-0001 — Epic E-0001    [active]\n     → M-0001 — Scan 日本語 barcodes at the till    [in_progress]    · ACs 1/2 met (1 open)\n',
    );
    expect(text).toContain('Open gaps\n  G-0001 — Gap G-0001    (discovered in M-0001)\n');
    expect(text).toMatch(/Sweep pending: 1 terminal entity .*\n {2}6 entities · 0 errors · 2 warnings/);
    expect(await project.ok('status --format=md')).toContain(
      '  M_0001["M-0001 (1/2)<br/>Scan 日本語 barcodes at the till"]:::ms_in_progress\n',
    );
  });

  test('on a terminal only titles shrink, by cell', async () => {
    const list = async (flags) =>
      (await project.run(`list --parent e-1 ${flags}`, { columns: 44, env: { NO_COLOR: '1' } })).stdout;
    expect(await list('')).toBe(
      'ID      STATUS         TITLE          PARENT\nM-0001  → in_progress  Scan 日本語 …  E-0001\nM-0002  ○ draft        Step M-0002    E-0001\n',
    );
    expect(await list('--no-trunc')).toContain('at the till');
    expect((await project.run('status', { columns: 80 })).stdout).toContain('\x1b[1mIn flight\x1b[22m');
  });

  test.for([
    ['--kind gap', 'G-0001'],
    ['--kind gap --archived', 'G-0001,G-0002'],
    ['--status addressed', ''],
    ['--priority high', 'G-0001'],
  ])('list %s', async ([flags, ids]) => {
    expect((await project.json(`list ${flags}`)).result.map(({ id }) => id).join()).toBe(ids);
  });

  test('list alone counts what is live', async () => {
    expect(await project.ok('list')).toBe('1 epic · 2 milestones · 0 ADRs · 1 gap · 1 decision · 0 contracts\n');
  });

  test('show gives sections, criteria and what refers to an entity', async () => {
    expect((await project.json('show m-1')).result).toMatchObject({
      body: { goal: expect.stringMatching(/^Beep\./) },
      acs: [{ description: 'Once.' }, { description: 'Twice.' }],
      referenced_by: ['G-0001', 'G-0002', 'M-0002'],
    });
    expect((await project.json('show M-0001/AC-1')).result).toMatchObject({
      kind: 'ac',
      parent_id: 'M-0001',
      referenced_by: ['G-0002'],
    });
    expect(await project.ok('show G-0002')).toContain('terminal-entity-not-archived');
  });

  test('schema and template describe a kind', async () => {
    expect(await project.ok('schema milestone')).toContain('depends_on → a list of milestone');
    expect(await project.ok('template gap')).toBe("\n## What's missing\n\n## Why it matters\n");
  });
});

test("a milestone's history holds its criteria's, and recent activity skips commits that only quote a trailer", async () => {
  const project = plan();
  await project.ok("promote M-0001/AC-2 met --reason 'Seen to work'", 'promote M-0001 done');
  project.commitAll('Explain\n\naiwf-verb: add\nis how a trailer looks.\n\nThe end.');
  expect(await project.ok('history M-001')).toMatch(/promote {5}→ met .*\n {4}Seen to work\n.*→ done .*\n$/);
  expect((await project.json('show M-0001 --history 1')).result.history).toMatchObject([{ to: 'done' }]);
  expect((await project.json('status')).result.recent_activity.map(({ to }) => to)).toEqual(['done', 'met']);
  expect(await project.ok('history G-0009')).toBe('no history for G-0009\n');
});

describe('worktrees', () => {
  const rowOf = async (project, { root }) =>
    (await project.json('status')).result.worktrees.find(({ path }) => path === root);

  test('each shows the entity that drives it, as its own files have it', async () => {
    const project = plan();
    const [byName, byCommit] = [project.addWorktree('epic/E-0001-till'), project.addWorktree('topic')];
    await byCommit.ok('promote M-0002 in_progress');
    byName.write('draft.txt', '');

    expect(await rowOf(project, byName)).toMatchObject({
      driver_entity_id: 'E-0001',
      dirty: true,
      epic_closes_gaps: [{ id: 'G-0002' }],
    });
    expect(await rowOf(project, byCommit)).toMatchObject({
      driver_status: 'in_progress',
      ahead_of_trunk: 1,
      depends_on: [{ id: 'M-0001' }],
    });
    expect(await project.ok('status')).toContain('→ E-0001 — Epic E-0001 [active]  •  just now  •  dirty');
    expect(await project.ok('status --worktrees')).toMatch(
      /M-0002 .* {2}\(driven\)[\s\S]*Other in-flight:\n {4}→ M-0001/,
    );
  });

  test('uncommitted edits count, on either side, and so does an untracked folder', async () => {
    const project = plan();
    const sibling = project.addWorktree('epic/E-0002-new');
    for (const [path, text] of Object.entries({
      ...epic('E-0002'),
      ...milestone('M-0003', 'E-0002'),
      ...gap('G-0001', 'discovered_in: M-0003'),
    }))
      sibling.write(path, text);
    project.write('work/gaps/G-0003-here.md', entityFile('G-0003', 'Only here', 'open', 'discovered_in: E-0002'));

    const row = await rowOf(project, sibling);
    expect(row).toMatchObject({ epic_milestones: [{ id: 'M-0003' }], epic_surfaced_gaps: [{ id: 'G-0001' }] });
    expect(row).toEqual(await rowOf(sibling, sibling));
  });

  test('finished work asks for a merge, then offers removal; a deleted folder stops nothing', async () => {
    const project = plan();
    const patch = project.addWorktree('patch/G-0001-fix');
    await patch.ok('promote G-0001 addressed --by M-0001');
    expect(await project.ok('status --worktrees')).toContain('WRAP PENDING');
    project.git('merge -q patch/G-0001-fix');
    expect(await project.ok('status --worktrees')).toMatch(/SAFE TO REMOVE.*git worktree remove/);
    rmSync(patch.root, { recursive: true });
    expect(await rowOf(project, patch)).toMatchObject({ missing: true });
  });
});
