import { cpSync, renameSync, truncateSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { parseLooseYaml } from '../../../core/platform/documents/repair-yaml.ts';
import { fixture, migrated, sourceFolder } from '../../support/migrate.ts';
import { TestProject } from '../../support/project.ts';

const CONFIG = { 'backlog/config.yml': 'project_name: Library\n' };
const task = (id, status, more = '') => `---\nid: ${id}\ntitle: Task ${id}\nstatus: ${status}\n${more}\n---\n`;

describe('the command', () => {
  test.each(['backlog-md', 'backlogit', 'checklist', 'beads', 'task-master', 'openspec', 'github/issues.json'])(
    '%s is one commit, made once, and undone',
    async (name) => {
      const project = TestProject.create();
      const start = project.head();
      const { result } = await migrated(fixture(name), { project });
      expect(project.trailers()).toEqual(expect.arrayContaining(['aiwf-verb: import', 'aiwf-action: migrate']));

      const again = (await project.json(['migrate', fixture(name)])).result;
      const places = ({ items }) => items.map(({ id, kind, status }) => [id, kind, status]);
      expect(again).toMatchObject({ items_migrated: 0, items_skipped: result.items.length, containers: [] });
      expect(places(again)).toEqual(places(result));

      await project.ok('undo');
      expect([project.head(), project.uncommitted()]).toEqual([start, '']);
    },
  );

  test('a preview lists every item with the id that it would get, and draws a bar on a terminal', async () => {
    const project = TestProject.create();
    const { stdout, stderr } = await project.run(['migrate', fixture('backlog-md'), '--dry-run'], {
      columns: 80,
      env: { NO_COLOR: '1' },
    });
    expect(stdout).toMatch(/LIB-1 +→ M-0001 +in_progress +Lend a book/);
    expect(stdout).toContain('3 items: its front matter was read as if its values had quotes');
    expect(stdout).toContain('11 migrated, 1 skipped, 0 failed\nThis is a preview');
    expect(stderr).toMatch(/█ 11\/11 Reading/);
    expect([project.subjects().length, project.uncommitted()]).toEqual([1, '']);
  });

  test('a bad file fails --validate, and stops nothing else', async () => {
    const source = sourceFolder({
      ...CONFIG,
      'backlog/tasks/task-1.md': task('TASK-1', 'To Do'),
      'backlog/tasks/task-2.md': task('TASK-2', 'To Do', '<<<<<<< ours\npriority: low\n=======\n>>>>>>> theirs'),
      'backlog/tasks/task-3.md': "---js\n{ id: require('fs').writeFileSync('ran', '') }\n---\n",
    });
    const project = TestProject.create();
    const { exit, stdout } = await project.run(['migrate', source.path('backlog/tasks'), '--validate']);
    expect([exit, project.subjects().length]).toEqual([1, 1]);
    expect(stdout).toContain('tasks/task-2.md, line 5: unresolved merge conflict');
    expect(stdout).toContain('tasks/task-3.md has no front matter');

    const { fates } = await migrated(source.root, { project });
    expect(fates).toEqual(['TASK-1: milestone draft', 'task-2: failed', 'task-3: failed']);
  });

  test.each([
    ['migrate --validate', '<path> must be given'],
    ['migrate TOOD.md', "Did you mean '"],
    ['migrate TODO.md', 'backlogit: a backlogit workspace'],
    ['migrate . --adapter backlogit', 'Leave out --adapter'],
    ['migrate . --adapter backlog', "Did you mean 'backlogit'"],
    ['migrate TODO.md --adapter checklist --actor ai/builder --principal human/dev', 'only a human may'],
  ])('%s is refused', async (command, message) => {
    const { exit, stderr } = await TestProject.create({ 'TODO.md': '- Plain\n' }).refusal(command);
    expect(exit).toBe(2);
    expect(stderr).toContain(message);
  });

  test('with no path it lists the backlogs in the project, as commands that bring them in', async () => {
    const project = TestProject.create({ 'TODO.md': '- [ ] One\n', 'data.csv': 'a,b\n', 'package.json': '{}' });
    for (const name of ['beads', 'task-master', 'openspec', 'spec-kit', 'linear'])
      cpSync(fixture(name), project.root, { recursive: true });
    cpSync(fixture('kiro'), project.path('apps/desk'), { recursive: true });
    cpSync(fixture('jira/Jira.csv'), project.path('Jira (2).csv'));
    const commands = (await project.ok('migrate')).match(/(?<=aiwf )migrate .* --adapter .*/g);
    expect(commands).toEqual([
      'migrate TODO.md --adapter checklist',
      'migrate .beads/issues.jsonl --adapter beads',
      'migrate .taskmaster/tasks/tasks.json --adapter task-master',
      'migrate openspec/changes --adapter openspec',
      'migrate apps/desk/.kiro/specs --adapter kiro',
      'migrate specs --adapter spec-kit',
      "migrate './Jira (2).csv' --adapter jira",
      'migrate export.csv --adapter linear',
    ]);
    await project.ok(...commands.map((command) => `${command} --validate`));
    expect(await TestProject.create().ok('migrate')).toMatch(/^No backlog was found.*gh issue list --state all/s);
  });

  test('init mentions a backlog that is there', async () => {
    const project = TestProject.empty().write('TODO.md', '- [ ] One\n');
    expect(await project.ok('init --skip-hook')).toContain('aiwf migrate TODO.md --adapter checklist');
  });

  test('the adapters are listed anywhere', async () => {
    expect(await sourceFolder().ok('migrate --list-adapters')).toMatch(
      /^backlog-md .*\nbacklogit .*\nchecklist .*\ndoc/,
    );
  });
});

describe('a later run', () => {
  test('adds new tasks beside the old, which it knows after an edit and a move', async () => {
    const source = sourceFolder({
      ...CONFIG,
      'backlog/milestones/m-1.md': '---\nid: m-1\ntitle: Lending\n---\n',
      'backlog/tasks/1.md': task('TASK-1', 'To Do', 'milestone: m-1'),
      'backlog/tasks/2.md': task('TASK-2', 'Done'),
    });
    const { project } = await migrated(source.root);
    renameSync(source.path('backlog/tasks/2.md'), source.path('backlog/tasks/2 - moved.md'));
    source.write('backlog/tasks/1.md', task('TASK-1', 'To Do', 'dependencies: [TASK-3]').replace('Task ', 'Renamed '));
    source.write('backlog/tasks/3.md', task('TASK-3', 'To Do', 'milestone: m-1'));
    source.write('backlog/tasks/4.md', task('TASK-4', 'Done'));

    const { result, epicOf, links } = await migrated(source.root, { project });
    expect(result).toMatchObject({ items_migrated: 2, items_skipped: 3, containers: [] });
    expect([epicOf('TASK-3'), epicOf('TASK-4')]).toEqual([epicOf('TASK-1'), epicOf('TASK-2')]);
    expect(links).toEqual(['M-0001 depends_on M-0003']);
  });

  test('refuses while it cannot read what the first brought in', async () => {
    const project = TestProject.create({ 'TODO.md': '- [ ] One\n' });
    const { entity } = await migrated('.', { project });
    for (const path of [entity('todo-md/one').path, '.aiwf/fields/M-0001.yaml']) {
      const sound = project.read(path);
      project.write(path, '---\nid: [\n---\n');
      expect((await project.refusal('migrate .')).stderr).toContain(`migrated before: ${path}`);
      project.write(path, sound);
    }
  });

  test('adds criteria to open milestones, and puts nothing open into what is closed', async () => {
    const project = TestProject.create({ 'TODO.md': '## A\n- [ ] One\n  - [ ] Old\n## B\n- [x] Two\n' });
    await migrated('.', { project });
    project.write('TODO.md', '## A\n- [ ] One\n  - [x] New\n  - [ ] Old\n## B\n- [ ] Three\n- [x] Two\n  - [ ] Late\n');
    project.commitAll();

    const { entity, epicOf, idOf } = await migrated('TODO.md', { project });
    expect(entity('a/one').acs.map(({ title, status }) => `${title} ${status}`)).toEqual(['Old open', 'New met']);
    expect(idOf('b/two/late')).toMatch(/^M-\d+$/);
    expect([epicOf('b/two').archived, epicOf('b/three').archived]).toEqual([true, false]);
    expect((await migrated('TODO.md', { project })).result.items_migrated).toBe(0);
  });
});

describe('files as people save them', () => {
  const TASK = '---\nid: TASK-1\ntitle: Café “menu”\nstatus: To Do\n---\n## Acceptance Criteria\n- [x] It’s read\n';
  const windows1252 = (text) =>
    Buffer.from(text.replace('“', '\x93').replace('”', '\x94').replace('’', '\x92'), 'latin1');
  const FORMS = [
    (text) => `\uFEFF${text}`,
    (text) => text.replaceAll('\n', '\r\n'),
    (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    (text) => `\n${text.replace('---', '--- ').trimEnd()}`,
    windows1252,
  ];

  test('a byte-order mark, CRLF, UTF-16, stray spaces and Windows-1252 change nothing', async () => {
    const files = FORMS.map((form, n) => [`backlog/tasks/${n}.md`, form(TASK.replace('TASK-1', `TASK-${n}`))]);
    const { text, result } = await migrated(sourceFolder({ ...CONFIG, ...Object.fromEntries(files) }).root);
    const texts = FORMS.map((_, n) => text(`TASK-${n}`).replace(/M-\d+/, ''));
    expect(new Set(texts).size).toBe(1);
    expect(result.notes).toEqual(['tasks/4.md: it is not UTF-8, so it was read as Windows-1252']);
    expect(texts[0]).toMatch(/title: Café “menu”.*### AC-1 — It’s read/s);
  });

  test('no-break spaces do not hide a heading or a checkbox, and those between words stay', async () => {
    const text = '##_Desk\n-_[_]_Lend\n__-_[x]_Scan\n\n1._[ ]_Return\n\n   For 3_days.\n'.replaceAll('_', '\u00a0');
    const made = await migrated(sourceFolder({ 'TODO.md': text }).root);
    expect(made.fates).toEqual([
      'desk/lend: milestone draft',
      'desk/lend/scan: criterion met',
      'desk/return: milestone draft',
    ]);
    expect(made.text('desk/return')).toContain('3\u00a0days');
  });

  test('a checklist past the limit is refused', async () => {
    const source = sourceFolder({ 'TODO.md': '' });
    truncateSync(source.path('TODO.md'), 2 * 1024 * 1024 + 1);
    expect((await TestProject.create().refusal(['migrate', source.root])).stderr).toContain('limit of 2 MB');
    source.write('TODO.md', '- [ ] One\n'.repeat(10_001));
    expect((await TestProject.create().refusal(['migrate', source.root])).stderr).toContain('10000 items');
  });

  test.each([
    ['10000 items', () => '{"issue_type":"task"}\n'.repeat(10_001)],
    ['2000000 lines and values', () => `{"issue_type":"task"}${'\n'.repeat(2_000_000)}`],
    [
      '400000 values',
      () =>
        ['a', 'b', 'c']
          .map((id) =>
            JSON.stringify({ id, title: id, issue_type: 'task', dependencies: Array(7000).fill({ id: 'd' }) }),
          )
          .join('\n'),
    ],
  ])('an export over the limit of %s is refused', async (limit, text) => {
    const source = sourceFolder({ '.beads/issues.jsonl': text() });
    expect((await TestProject.create().refusal(['migrate', source.root])).stderr).toContain(`limit of ${limit}`);
  });

  test('a Backlog.md folder that was edited by hand keeps its meaning', async () => {
    const source = sourceFolder({
      'backlog/config.yml': 'statuses: [Icebox, Groomed, To Do, Brewing, Blocked, Live, Dropped]\n',
      'backlog/tasks/1.md': `${task('TASK-1', 'Groomed')}\`\`\`js\nopen()\n## Acceptance Criteria\n1. [x] Numbered\n`,
      'backlog/tasks/2.md': task('TASK-2', 'Brewing', 'dependencies: TASK-1, TASK-2, TASK-3'),
      'backlog/tasks/3.md': task('TASK-3', 'Live'),
    });
    const { entity, headings, notes } = await migrated(source.root);
    expect([1, 2, 3].map((n) => entity(`TASK-${n}`).status)).toEqual(['draft', 'in_progress', 'done']);
    expect(entity('TASK-1').acs).toMatchObject([{ title: 'Numbered', status: 'met' }]);
    expect(headings('TASK-1')).toEqual(['Goal', 'Acceptance criteria']);
    expect(entity('TASK-2').depends_on).toEqual(['M-0001', 'M-0003']);
    expect(notes).toContain('(depends_on TASK-2): kept as text, since it names the item itself');
  });

  test('plain bullets take their status from their heading', async () => {
    const source = sourceFolder({ 'TODO.md': '## Next\n- One\n## Done\n- Two\n' });
    const { fates } = await migrated(source.root, { flags: ['--adapter', 'checklist'] });
    expect(fates).toEqual(['next/one: milestone draft', 'done/two: milestone done']);
  });

  test.each([
    ['who: @ana\nnote: |\n  a: b: c\n', { who: '@ana', note: 'a: b: c\n' }],
    ["who: ['x', @ana]\n", { who: ['x', '@ana'] }],
    ['who:\n\t- @ana\n', { who: ['@ana'] }],
    ['title: [WIP] "Fix" it: now\n', { title: '[WIP] "Fix" it: now' }],
  ])('%j is repaired', (yaml, data) => {
    expect(parseLooseYaml(yaml, { file: 'a.md' })).toEqual({ data, repaired: true });
  });
});
