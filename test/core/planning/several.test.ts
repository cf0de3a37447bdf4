import { describe, expect, test } from 'vitest';
import { criteria, epic, gap, milestone, queued, shown, statuses } from '../../support/plan.ts';
import { TestProject } from '../../support/project.ts';

const plan = () =>
  TestProject.create({
    ...epic('E-0001'),
    ...epic('E-0002'),
    ...milestone('M-0001', 'E-0001', 'in_progress', criteria('open', 'open')),
    ...milestone('M-0002', 'E-0001'),
    ...milestone('M-0003', 'E-0001', 'done'),
    ...milestone('M-0004', 'E-0002', 'draft', 'depends_on: [M-0002]'),
    ...gap('G-0001'),
    ...gap('G-0002', 'priority: high'),
  });

const entitiesOf = (project) => project.trailers().flatMap((line) => /^aiwf-entity: (.*)/.exec(line)?.[1] ?? []);

describe('several ids', () => {
  test.each([
    ['set g-1 G-0002,m-2 labels+=till', 'aiwf set G-0001, G-0002, M-0002 labels+=till', 'G-0001 G-0002 M-0002'],
    ['set-priority G-0001 G-0002 high', 'aiwf set-priority G-0001 high', 'G-0001'],
    ['promote G-0001 G-0002 addressed --by M-0003', 'aiwf promote G-0001, G-0002 -> addressed', 'G-0001 G-0002'],
    ['cancel G-0001 M-0004 g-1', 'aiwf cancel G-0001, M-0004', 'G-0001 M-0004'],
    ['move M-0001 M-0002 --epic e-2', 'aiwf move M-0001, M-0002 -> E-0002', 'M-0001 M-0002'],
  ])('%s is one commit', async (command, subject, ids) => {
    const project = plan();
    await project.ok(command);
    expect(project.subjects()).toEqual([subject, 'Start the project']);
    expect([entitiesOf(project).join(' '), project.uncommitted(), await project.errors()]).toEqual([ids, '', []]);
  });

  test('may be criteria of one milestone, and the milestone too', async () => {
    const project = plan();
    await project.ok('promote M-0001/AC-1 M-0001/AC-2 met', 'cancel M-0001/AC-1 M-0001');
    const { status, acs } = await shown(project, 'M-0001');
    expect([status, ...acs.map((criterion) => criterion.status)]).toEqual(['cancelled', 'cancelled', 'met']);
  });

  test('change all or nothing', async () => {
    expect((await plan().refusal('promote M-0002 M-0003 in_progress')).stderr).toContain('M-0003 cannot go from done');
  });

  test("must all be in an agent's scope", async () => {
    const project = plan();
    await project.ok('authorize E-0001 --to ai/builder');
    const { stderr } = await project.refusal('set M-0001 G-0001 sprint=3 --actor ai/builder --principal human/dev');
    expect(stderr).toContain('outside the scopes');
  });
});

describe('cancelling an epic', () => {
  test.each(['cancel E-0001', 'promote E-0001 cancelled'])(
    'by %s keeps its live milestones in sight',
    async (command) => {
      const project = plan();
      expect((await project.run(command)).stderr).toContain('leaves unfinished: M-0001 (in_progress), M-0002 (draft)');
      expect(await project.ok('status')).toMatch(/Left unfinished\n {2}E-0001.*\n.*→ M-0001.*\n.*○ M-0002.*\n\n/);
      expect(await project.ok('status --format=md')).toContain('## Left unfinished');
      expect(await queued(project, '--kind milestone')).toEqual([]);
      expect(await project.ok('queue --all')).toContain('its epic E-0001 is cancelled');
    },
  );

  test.each([[['cancel E-0001 --cascade']], [['cancel E-0001', 'cancel E-0001 --cascade']]])(
    'by %s gives them up, and warns of what waited for them',
    async (commands) => {
      const project = plan();
      await project.ok(...commands);
      expect(await statuses(project, 'M-0001', 'M-0002', 'M-0003')).toEqual(['cancelled', 'cancelled', 'done']);
      const { result } = await project.json('status');
      expect(result.left_unfinished).toBeUndefined();
      expect(result.warnings).toContainEqual(
        expect.objectContaining({ code: 'depends-on-cancelled', entity_id: 'M-0004' }),
      );
    },
  );

  test('--cascade is for an epic alone', async () => {
    expect((await plan().refusal('cancel G-0001 --cascade')).stderr).toContain('only for an epic');
  });
});

test('status marks what is blocked, on a terminal only', async () => {
  const project = plan();
  expect((await project.run('status', { columns: 100 })).stdout).toMatch(/M-0004.*waits for M-0002/);
  expect(await project.ok('status')).not.toContain('waits for');
});
