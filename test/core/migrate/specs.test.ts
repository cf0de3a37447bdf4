import { cpSync, renameSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fixture, migrated } from '../../support/migrate.ts';
import { TestProject } from '../../support/project.ts';

function projectWith(name, ...folders) {
  const project = TestProject.create();
  for (const folder of folders) cpSync(fixture(name), project.path(folder), { recursive: true });
  return project.commitAll();
}

describe('OpenSpec', () => {
  test('a change is an epic, a group a milestone and a task a criterion; the archive is finished', async () => {
    const { fates, entity, headings, text } = await migrated(fixture('openspec'));
    expect(fates).toEqual([
      'add-renewals: epic active',
      'add-renewals/1: milestone in_progress',
      'add-renewals/1.1: criterion met',
      'add-renewals/1.2: criterion open',
      'add-renewals/1.2.1: criterion open',
      'add-renewals/2: milestone draft',
      'add-renewals/2.1: criterion open',
      '2026-03-02-add-barcodes: epic done',
      '2026-03-02-add-barcodes/1: milestone done',
      '2026-03-02-add-barcodes/1.1: criterion met',
      '2026-03-02-add-barcodes/1.2: criterion deferred',
      'ask-for-a-kiosk: epic proposed',
    ]);
    expect(
      ['add-renewals/1', 'add-renewals/2', '2026-03-02-add-barcodes', 'ask-for-a-kiosk'].map((id) => entity(id).title),
    ).toEqual(['Renew at the desk', 'Tests: Add renewals', 'Add barcodes', 'A kiosk in the hall']);
    expect(headings('add-renewals')).toEqual(['Goal', 'Scope', 'Impact', 'Notes']);
    expect(text('add-renewals')).toContain('## Goal\n\nMembers ring the desk');
  });

  test('a change is known again once it is renumbered and archived', async () => {
    const project = projectWith('openspec', '.');
    await migrated('openspec', { project });
    const tasks = 'openspec/changes/add-renewals/tasks.md';
    project.write(tasks, project.read(tasks).replace('- [x] 1.1', '- [x] 1.1 Ask the board\n- [x] 1.9'));
    renameSync(
      project.path('openspec/changes/add-renewals'),
      project.path('openspec/changes/archive/2026-04-01-add-renewals'),
    );
    const { fates } = await migrated('.', { project: project.commitAll() });
    expect(fates.filter((fate) => !fate.endsWith('skipped'))).toEqual(['2026-04-01-add-renewals/1.1: criterion met']);
  });
});

describe('spec-kit', () => {
  test('a phase is a milestone with its priority, and a task a criterion with its dependencies', async () => {
    const { fates, entity, fields, text, links } = await migrated(fixture('spec-kit'));
    expect(fates.map((fate) => fate.replace('001-reservations', ''))).toEqual([
      ': epic active',
      '/phase-1: milestone done',
      '/T001: criterion met',
      '/T002: criterion met',
      '/phase-2: milestone draft',
      '/T003: criterion open',
      '/T004: criterion open',
      '/phase-3: milestone draft',
      '/T005: criterion open',
    ]);
    const story = '001-reservations/phase-2';
    expect([entity('001-reservations').title, entity(story).title]).toEqual([
      'Reserve a book',
      'Join the waiting list',
    ]);
    expect([fields(story).priority, fields('001-reservations/phase-3').priority]).toEqual(['high', 'medium']);
    expect(entity(story).acs[1].title).toBe('Store the place in src/line.py');
    expect(text(story)).toMatch(/## Goal\n\nA member takes a place in line.*Checkpoint.*## Acceptance/s);
    expect(text('001-reservations')).toMatch(/FR-001.*The second story follows/s);
    expect(links.sort()).toEqual([
      'M-0002/AC-2 depends_on M-0001/AC-1',
      'M-0002/AC-2 depends_on M-0001/AC-2',
      'M-0002/AC-2 depends_on M-0002/AC-1',
      'M-0003/AC-1 depends_on M-0002/AC-2',
    ]);
  });
});

describe('Kiro', () => {
  const TASKS = '.kiro/specs/overdue-notices/tasks.md';

  test('tasks nest by their numbers, [-] is in progress, and a star is optional', async () => {
    const { fates, entity, fields, text } = await migrated(fixture(`kiro/${TASKS}`));
    expect(fates.map((fate) => fate.replace('overdue-notices', ''))).toEqual([
      ': epic active',
      '/1: milestone done',
      '/2: milestone in_progress',
      '/2.1: criterion met',
      '/2.2: criterion open',
      '/2.3: criterion open',
      '/3: milestone in_progress',
      '/4: milestone draft',
    ]);
    expect(text('overdue-notices')).toMatch(/title: Overdue notices.*## Goal\n\nMembers are told/s);
    expect(text('overdue-notices/1')).toContain('- Run every night\n- _Requirements: 1.1_');
    expect(text('overdue-notices/2')).toContain('Test the wording (optional)');
    expect([entity('overdue-notices/4').title, fields('overdue-notices/4').labels]).toEqual([
      'Draw a chart',
      ['optional'],
    ]);
  });

  test('specs of one name in two packages stay apart, however they are named', async () => {
    const project = projectWith('kiro', 'apps/desk', 'apps/hall');
    await migrated(`apps/hall/${TASKS}`, { project });
    const { result } = await migrated('.', { project });
    expect(result).toMatchObject({ items_migrated: 8, items_skipped: 8 });
    expect(result.items.find(({ outcome }) => outcome === 'migrated').source_path).toMatch(/^apps\/desk/);
  });

  test('a file that came in as a checklist does not come in again unasked', async () => {
    const project = projectWith('kiro', '.');
    await project.ok(`migrate ${TASKS} --adapter checklist`);
    expect((await project.refusal(`migrate ${TASKS}`)).stderr).toContain('was migrated as a checklist before');
    await project.ok(`migrate ${TASKS} --adapter kiro`, `migrate ${TASKS}`);
  });
});
