import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { fixture, migrated, sourceFolder } from '../../support/migrate.ts';
import { TestProject } from '../../support/project.ts';

const read = (name) => readFileSync(fixture(name), 'utf8');
const file = (name, content) => sourceFolder({ [name]: content }).path(name);
const criteria = ({ acs }) => acs.map(({ title, status }) => `${title}: ${status}`);

describe('beads', () => {
  test('work comes in with its text, fields and edges, and machinery is skipped with the reason', async () => {
    const { fates, result, entity, epicOf, fields, headings, text, idOf, plan, notes } = await migrated(
      fixture('beads'),
    );
    expect(fates.slice(0, 7)).toEqual([
      'lib-a3: epic active',
      'lib-a3.1: milestone in_progress',
      'lib-7f: milestone draft',
      'lib-c9: milestone done',
      'lib-e2: gap open',
      'lib-0b: gap wontfix',
      'lib-44: milestone draft',
    ]);
    expect(result.items.slice(7).map(({ reason }) => reason)).toEqual(
      ['ephemeral', 'template', 'deleted', 'gate', 'memory'].map((word) => expect.stringContaining(word)),
    );
    expect([epicOf('lib-a3.1'), epicOf('lib-7f')]).toEqual([entity('lib-a3'), entity('lib-a3')]);
    expect(text('lib-a3')).toContain('## Goal\n\nMembers borrow books.');
    expect(headings('lib-a3.1')).toEqual(['Goal', 'Acceptance criteria', 'Design', 'Notes', 'Comments']);
    expect(text('lib-a3.1')).toContain('**desk, 2026-01-08**\n\n**Seen**');
    expect(criteria(entity('lib-a3.1'))).toEqual(['The card is scanned: met', 'The due date is printed: open']);
    expect(criteria(entity('lib-c9'))).toEqual(['The trolley is empty by noon.: met']);
    expect(fields('lib-a3.1')).toMatchObject({
      priority: 'urgent',
      assignee: 'desk',
      labels: ['loans', 'desk'],
      source: { estimated_minutes: '90' },
    });
    expect(fields('lib-44').blocked).toBe('deferred');
    expect(entity('lib-7f').depends_on).toEqual([idOf('lib-a3.1')]);
    expect(plan.links.map(({ note }) => note).sort()).toEqual(['discovered-from', 'parent-child']);
    expect(notes).toContain('lib-7f (depends_on lib-gone): kept as text');
  });

  test('a bad line is reported by its number, and of two lines for one issue the last counts', async () => {
    const issue = (id, more = {}) => JSON.stringify({ id, title: id, issue_type: 'task', ...more });
    const deep = JSON.parse(`${'['.repeat(200)}${']'.repeat(200)}`);
    const lines = ['{"id":', issue('a'), '<<<<<<< ours', issue('b', { title: '' }), issue('c', { deep })];
    const huge = issue('d', { description: 'x'.repeat(5 * 2 ** 20) });
    const { result, fates } = await migrated(
      file('issues.jsonl', [...lines, huge, issue('a', { status: 'closed' })].join('\n')),
    );
    expect(fates.filter((fate) => fate.startsWith('a:'))).toEqual(['a: milestone done', 'a: skipped']);
    expect(result.errors.map((error) => error.replace(/.*jsonl, /, ''))).toEqual([
      'line 1: it is not a JSON object',
      'line 3: unresolved merge conflict',
      'line 4: it has no title',
      'line 5: it is nested over the limit of 50 levels',
      'line 6: it is over the limit of 1 MB',
    ]);
  });

  test('a database that was never exported is refused with the command to run', async () => {
    const project = TestProject.create({ '.beads/config.yaml': '' });
    expect((await project.refusal('migrate .')).stderr).toContain('bd export');
  });
});

describe('Task Master', () => {
  test('a tag is an epic, a task a milestone and a subtask a criterion', async () => {
    const { fates, epicOf, entity, headings, text, links, fields, notes } = await migrated(fixture('task-master'));
    expect(fates).toEqual([
      'master/1: milestone done',
      'master/2: milestone in_progress',
      'master/2.1: criterion met',
      'master/2.2: criterion open',
      'master/2.2~2: criterion deferred',
      'master/3: milestone draft',
      'kiosk/1: milestone cancelled',
      'kiosk/2: milestone draft',
    ]);
    expect([epicOf('master/1').title, epicOf('kiosk/1').title]).toEqual(['master', 'kiosk']);
    expect(headings('master/1')).toEqual(['Goal', 'Details', 'Test strategy']);
    expect(text('master/2')).toContain('### AC-2 — Index authors\n\n**Details**\n\nSurname first.');
    expect(entity('master/2').depends_on).toEqual(['M-0001']);
    expect(links.sort()).toEqual(['M-0002/AC-2 depends_on M-0002/AC-1', 'M-0002/AC-3 depends_on M-0002/AC-1']);
    expect(fields('master/2')).toMatchObject({ priority: 'medium', source: { complexity: '6' } });
    expect(notes).toContain('kiosk/2 (depends_on kiosk/1.4): kept as text');
  });

  test('a file with no tags is read, and a number that is given out again is a new task', async () => {
    const tasks = (...titles) =>
      JSON.stringify({ tasks: titles.map((title, index) => ({ id: index + 1, title, dependencies: [] })) });
    const project = TestProject.create({ 'tasks/tasks.json': tasks('Lend', 'Return') });
    await migrated('.', { project });
    project.write('tasks/tasks.json', tasks('Return', 'Renew')).commitAll();
    expect((await migrated('.', { project })).fates).toEqual(['master/1: skipped', 'master/2: milestone draft']);
  });

  test('invalid JSON is refused with its line', async () => {
    const broken = read('task-master/.taskmaster/tasks/tasks.json').replace('"id": 1,', '"id": 1,,');
    const { stderr } = await TestProject.create({ 'tasks.json': broken }).refusal('migrate tasks.json');
    expect(stderr).toContain('tasks.json, line 5: invalid JSON');
  });
});

describe('GitHub', () => {
  test('the JSON of gh', async () => {
    const { fates, epicOf, entity, fields, text, notes } = await migrated(fixture('github/issues.json'));
    expect(fates).toEqual([
      '#1: epic proposed',
      '#2: milestone done',
      '#3: milestone draft',
      '#4: gap wontfix',
      '#5: milestone draft',
    ]);
    expect([epicOf('#3').title, epicOf('#5').title]).toEqual(['Catalogue', 'Spring']);
    expect(entity('#5').depends_on).toEqual([entity('#2').id]);
    expect(criteria(entity('#5'))).toEqual(['A button renews: met', 'A third renewal is refused: open']);
    expect(text('#5')).toContain('**stacks, 2026-02-03**\n\nBy telephone too?');
    expect(fields('#5')).toMatchObject({ priority: 'high', assignee: 'desk', source: { author: 'stacks' } });
    expect(notes).toBe('#5 (depends_on example/till#2): kept as text, since it names nothing in the source');
  });

  test('the JSON of the REST API has pull requests, and only counts comments', async () => {
    const { fates, fields, notes } = await migrated(fixture('github/rest.json'));
    expect(fates).toEqual(['#7: gap addressed', '#6: skipped']);
    expect(fields('#7')).toMatchObject({ assignee: 'desk', source: { user: 'stacks', comments: '2' } });
    expect(JSON.stringify(fields('#7'))).not.toContain('api.github.com');
    expect(notes).toContain('it has no comments. This exports everything: gh issue list');
  });

  test('a fuller export adds nothing twice, and the same number in another repository is another issue', async () => {
    const issue = (repository) =>
      file(
        'issues.json',
        JSON.stringify([{ number: 1, title: 'A', url: `https://github.com/${repository}/issues/1` }]),
      );
    const bare = await migrated(file('issues.json', '[{"number":1,"title":"A"}]'));
    expect(bare.notes).toContain('it has no states, so every issue is open');
    expect((await migrated(issue('a/b'), { project: bare.project })).fates).toEqual(['#1: skipped']);

    const { project } = await migrated(issue('a/b'));
    expect((await migrated(issue('a/c'), { project })).fates).toEqual(['#1: milestone draft']);
  });

  test('pages, lines and search results are read alike', async () => {
    const [one, two] = [1, 2].map((number) => JSON.stringify({ number, title: 'See [a][b]' }));
    const project = TestProject.create();
    for (const json of [`[${one}][${two}]`, `[[${one}],[${two}]]`, `${one}\n${two}\n`, `{"items":[${one},${two}]}`]) {
      const { result } = await project.json(['migrate', file('issues.json', json), '--dry-run']);
      expect([result.items_migrated, result.items_failed]).toEqual([2, 0]);
    }
  });
});

describe('Jira', () => {
  test('repeated columns, numeric parents, categories, links, dates and markup', async () => {
    const { fates, entity, epicOf, fields, text, links } = await migrated(fixture('jira/Jira.csv'));
    expect(fates).toEqual([
      'LIB-1: epic active',
      'LIB-2: milestone in_progress',
      'LIB-3: milestone draft',
      'LIB-4: criterion met',
      'LIB-5: gap wontfix',
    ]);
    expect([epicOf('LIB-3').title, entity('LIB-3').depends_on]).toEqual(['Lending', ['M-0001']]);
    expect(links).toEqual(['G-0001 duplicate_of M-0001/AC-1']);
    expect(fields('LIB-2')).toMatchObject({
      priority: 'urgent',
      labels: ['loans', 'café'],
      sprint: 'Sprint 2',
      source: {
        created: '2026-10-24 21:32',
        story_points: '3.0',
        criteria: { 'AC-1': { created: '2026-10-25 00:05' } },
      },
    });
    expect(text('LIB-2')).toContain('## Steps\n\n1. Scan the **card**');
    expect(text('LIB-2')).toContain('**5b10ac, 2026-10-25**\n\nSlow; see [the log](https://example.com/log)');
  });

  test('exports that were joined are one source, each under its own header', async () => {
    const joined =
      'Summary,Issue key,Parent\nLend,LIB-2,"10,007"\n\uFEFFIssue key,Issue id,Issue Type,Summary\nLIB-1,10007.0,Epic,Loans\n';
    expect((await migrated(file('all.csv', joined))).epicOf('LIB-2').title).toBe('Loans');
  });
});

describe('Linear', () => {
  test('a project is an epic, the dates give the state, and the guard against formulas is taken off', async () => {
    const { fates, entity, epicOf, fields, text, links } = await migrated(fixture('linear/export.csv'));
    expect(fates).toEqual([
      'LIB-1: milestone in_progress',
      'LIB-2: milestone draft',
      'LIB-3: epic proposed',
      'LIB-4: milestone done',
      'LIB-5: gap wontfix',
    ]);
    expect([epicOf('LIB-1').title, epicOf('LIB-4').title]).toEqual(['Lending', 'Catalogue']);
    expect(entity('LIB-2')).toMatchObject({ title: '+1 week for students', depends_on: ['M-0001', 'M-0003'] });
    expect(text('LIB-1')).toContain('## Goal\n\n- Scan the card\n');
    expect(fields('LIB-1')).toMatchObject({ priority: 'urgent', labels: ['Loans', 'Front desk'], sprint: 'Cycle 4' });
    expect(links).toHaveLength(1);
  });
});

describe('a table', () => {
  const TABLE = 'ID,Title,Status,Description\nA-1,Café,Todo,"One, ""two""\nthree"\n';

  test.each([
    ['semicolons and a hint of them', `sep=;\n${TABLE.replace(/,(?! )/g, ';')}`],
    ['tabs in UTF-16', Buffer.from(`\uFEFF${TABLE.replace(/,(?! )/g, '\t').replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['a title and empty rows', `\uFEFFOur issues,,,\n,,,\n${TABLE},,,\n`],
    ['Windows-1252', Buffer.from(TABLE, 'latin1')],
    ['quoted headers in capitals', TABLE.replace('ID,Title,Status', '"ID"," TITLE ","STATUS"')],
  ])('is read with %s', async (_, content) => {
    const { text, result } = await migrated(file('export.csv', content));
    expect(text('A-1')).toMatch(/title: Café\n.*\nOne, "two"\nthree\n/s);
    expect(result.items).toHaveLength(1);
  });

  test('loses only its bad rows, each reported by its line', async () => {
    const long = `A-7,Long,Todo,"${'word,\n'.repeat(30_000)}"`;
    const rows = [
      'A-2,"Never closed,Todo,',
      'A-3,A 5" disk,Todo,"x"',
      'A-4,One, two,Todo,x',
      'Total,4,,',
      'A-5,,Todo,',
    ];
    const { result, fates, notes } = await migrated(
      file('export.csv', `${TABLE}${rows.join('\n')}\nA-6,Short\n${long}`),
    );
    expect(fates.slice(0, 4)).toEqual(['A-1', 'A-3', 'A-6', 'A-7'].map((id) => `${id}: milestone draft`));
    expect(result.errors.map((error) => error.replace(/.*csv, /, ''))).toEqual([
      'line 4: a quote is not closed, or one inside a cell is not doubled',
      'line 6: it has 5 cells, and the header has 4',
      "line 7: 'Total' is not a key such as SHOP-12",
      'line 8: it has no title',
    ]);
    expect(notes).toContain('line 9: it has fewer cells');
  });

  test.each([
    ['migrate export.csv --adapter jira', "no header with the columns 'Summary', 'Issue key'"],
    ['migrate export.xlsx', 'Save its sheet as CSV'],
  ])('%s is refused with the cause', async (command, message) => {
    const project = TestProject.create({ 'export.csv': TABLE, 'export.xlsx': 'PK' });
    expect((await project.refusal(command)).stderr).toContain(message);
  });
});
