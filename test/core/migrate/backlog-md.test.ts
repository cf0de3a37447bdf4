import { beforeAll, describe, expect, test } from 'vitest';
import { fixture, migrated, sourceFolder } from '../../support/migrate.ts';

const task = (id, more = '') => `---\nid: ${id}\ntitle: Task ${id}\nstatus: To Do\n${more}\n---\n`;

describe('a Backlog.md folder', () => {
  let after: Awaited<ReturnType<typeof migrated>>;
  beforeAll(async () => {
    after = await migrated(fixture('backlog-md'));
  });

  test('every file but the readme is accounted for', () => {
    expect(after.fates).toEqual([
      'decision-1: adr accepted',
      'm-1: epic active',
      'DRAFT-1: idea waiting',
      'LIB-1: milestone in_progress',
      'LIB-2: milestone draft',
      'LIB-3: epic done',
      'LIB-3.01: milestone done',
      'LIB-3.10: milestone draft',
      'LIB-4: milestone cancelled',
      'LIB-4: milestone draft',
      'LIB-5: milestone cancelled',
      'doc-1: skipped',
    ]);
    expect(after.result).toMatchObject({ adapter: 'backlog-md', items_migrated: 11, items_skipped: 1, errors: [] });
  });

  test.each([
    ['a milestone named by id', 'LIB-1', 'Lending', false],
    ['a milestone named by title', 'LIB-2', 'Lending', false],
    ['a milestone that has no file', 'LIB-4', 'v2.0', false],
    ['a parent under an older prefix', 'LIB-3.01', 'Catalogue', true],
    ['a parent that is finished', 'LIB-3.10', 'Other open work from backlog-md', false],
    ['a parent that is gone', 'LIB-5', 'Other finished work from backlog-md', true],
  ])('a task with %s finds its epic', (_, id, title, archived) => {
    expect(after.epicOf(id)).toMatchObject({ title, archived });
  });

  test('criteria come from every marked block, and are kept whole', () => {
    expect(after.entity('LIB-1').acs.map(({ status }) => status)).toEqual(['met', 'open', 'open']);
    expect(after.text('LIB-1')).toContain('books is told so before the loan is made. The desk may still override it');
    expect(after.text('LIB-1')).toContain('served first,\n  even at another branch');
    expect(after.headings('LIB-1')).toEqual(['Goal', 'Acceptance criteria', 'Definition of Done']);
    expect(after.text('LIB-1')).toContain('Scan the card, then the book.\n\n---\n');
    expect(after.text('LIB-3')).toContain('- [x] Every book is listed');
  });

  test('a done task with only a heading over its criteria has the unticked ones deferred', () => {
    expect(after.entity('LIB-3.01').acs.map(({ status }) => status)).toEqual(['met', 'deferred']);
    expect(after.notes).toContain('LIB-3.01: it is done, so its unticked criteria are deferred');
  });

  test('a long title is cut, and kept whole in the body', () => {
    expect(after.entity('LIB-2').title).toMatch(/^Renew a loan.{50,67}…$/);
    expect(after.text('LIB-2')).toContain('as long as nobody else has reserved the book');
  });

  test('values without their quotes are repaired, and unknown keys are kept and never run', () => {
    expect(after.fields('LIB-1')).toMatchObject({
      assignee: '@desk',
      labels: ['loans', 'desk'],
      priority: 'high',
      source: { id: 'LIB-1', ordinal: '1000', onStatusChange: 'touch ran-on-import' },
    });
    expect(after.project.has('ran-on-import')).toBe(false);
    expect(after.fields('LIB-3.01').assignee).toBe('@archivist');
    expect(after.entity('LIB-4').title).toBe('Fines: fix #12');
    expect(after.fields('LIB-4').blocked).toBe('Blocked');
  });

  test('dependencies match on the number, prefer the live holder of an id, and are kept when they dangle', () => {
    expect(after.entity('LIB-2').depends_on).toEqual([after.idOf('LIB-1')]);
    expect(after.entity('LIB-5').depends_on).toEqual([after.idOf('LIB-4')]);
    expect(after.fields('LIB-2').source.unresolved).toEqual(['depends_on task-404']);
    expect(after.notes).toContain('LIB-2 (depends_on task-404): kept as text');
    expect(after.notes).toContain('LIB-4: an earlier item has this id too');
  });

  test('a draft becomes an idea with its criteria and its date', () => {
    expect(after.plan.ideas).toMatchObject([
      { text: 'Book club\n\n## Acceptance Criteria\n\n- [ ] It meets monthly', created_at: '2025-03-02T00:00:00Z' },
    ]);
  });
});

test('cycles of dependencies and of parents are cut, and a named folder and its own columns are understood', async () => {
  const source = sourceFolder({
    'backlog.config.yml': 'backlog_directory: "plan"\nstatuses:\n  - Inbox\n  - Brewing\n  - Served\n',
    'plan/tasks/a.md': task('TASK-1', 'dependencies: [TASK-2]'),
    'plan/tasks/b.md': task('TASK-2', 'dependencies: [TASK-1]'),
    'plan/tasks/c.md': task('TASK-3', 'parent_task_id: TASK-4'),
    'plan/tasks/d.md': task('TASK-4', 'parent_task_id: TASK-3'),
    'plan/tasks/e.md': task('TASK-5', 'subtasks: [TASK-6]'),
    'plan/tasks/f.md': task('TASK-6'),
    'plan/tasks/task-7 - No-title.md': '---\nstatus: Brewing\n---\n',
  });
  const { entity, fields, epicOf } = await migrated(source.root);
  expect(entity('TASK-1').depends_on).toEqual([entity('TASK-2').id]);
  expect(fields('TASK-2').source.unresolved).toEqual(['depends_on TASK-1']);
  expect(fields('TASK-3').source.unresolved).toEqual(['parent TASK-4']);
  expect(epicOf('TASK-6').title).toBe('Task TASK-5');
  expect(entity('task-7')).toMatchObject({ title: 'No title', status: 'in_progress' });
});
