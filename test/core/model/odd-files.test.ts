import { mkdirSync, readdirSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { gap, shown } from '../../support/plan.ts';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';

const GAP = 'work/gaps/G-0001-gap.md';
const withoutGit = () => new TestProject(scratchFolder());

describe('a file reads the same when it is saved', () => {
  const windows1252 = (text) => Buffer.from(text.replaceAll('’', '\x92'), 'latin1');
  test.for([
    ['with a byte-order mark', (text) => `\uFEFF${text}`],
    ['with CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['with CR alone', (text) => text.replaceAll('\n', '\r')],
    ['with mixed line ends', (text) => text.replace(/(.*\n.*)\n/g, '$1\r\n')],
    ['as UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
    ['as big-endian UTF-16 with no mark', (text) => Buffer.from(text, 'utf16le').swap16()],
    ['as Windows-1252', windows1252],
    ['with blank lines first and spaces after the dashes', (text) => `\n \n${text.replaceAll('---', '--- ')}`],
    ['with no final newline', (text) => text.trimEnd()],
  ])('%s', async ([, save]) => {
    const project = withoutGit()
      .write(GAP, save(entityFile('G-0001', 'Café’s till', 'open', '', '## Why\nQueues’ length.\n')))
      .write('.aiwf/stash/0A1B2C3D.md', save('---\nkind: bug\n---\nCafé’s\nidea\n'))
      .write('work/gaps/café.txt', '')
      .write('aiwf.yaml', save('tree:\n  allow_paths: [work/gaps/caf*.txt]\n'));
    expect(await shown(project, 'G-0001')).toMatchObject({ title: 'Café’s till', body: { why: 'Queues’ length.' } });
    expect((await project.json('stash list')).result.entries).toMatchObject([{ kind: 'bug', text: 'Café’s\nidea' }]);
    expect(await project.ok('check')).toBe('ok — no findings\n');
  });
});

test('titles that look like YAML, flags or numbers read back as written', async () => {
  const titles = [`Fix: it's "x" #1`, '@me', 'null', '007', '--force', '日本語 🚀', '../../*:x'];
  const project = TestProject.create();
  for (const title of titles) await project.ok(['add', 'gap', `--title=${title}`]);
  expect((await project.json('list --kind gap')).result.map(({ title }) => title)).toEqual(titles);
  expect(readdirSync(project.path('work/gaps'))).toContain('G-0007-x.md');
});

test('promoting a file with a comment, unknown keys, a date, a mark and CRLF is a one-line diff', async () => {
  const text =
    `\uFEFF${entityFile('G-0001', 'Till', 'open # for now', '# Mine\nextra:\n    due: 2026-01-01')}`.replaceAll(
      '\n',
      '\r\n',
    );
  const project = TestProject.create({ [GAP]: text });
  await project.ok('cancel G-0001');
  expect(project.read(GAP)).toBe(text.replace('open', 'wontfix'));
  expect(project.git('show --numstat --format=')).toBe(`1\t1\t${GAP}`);
});

describe('a file that cannot be loaded is named, and the rest still loads', () => {
  const aliases = Array.from(
    { length: 9 },
    (_, level) => `a${level + 1}: &a${level + 1} [${Array(9).fill(`*a${level}`)}]`,
  ).join('\n');
  test.for([
    ['line 5', entityFile('G-0002', 'A', 'open', 'owner: [@x]')],
    ['merge conflict', entityFile('G-0002', 'A', 'open', '<<<<<<< HEAD\na: b\n=======\na: c\n>>>>>>> other')],
    ['no front matter', '---js\n{ title: process.exit(9) }\n---\n'],
    ['line 3: the text is neither', Buffer.from(entityFile('G-0002', '\xca\xe0\xf1\xf1\xe0', 'open'), 'latin1')],
    [
      'line 8: the text is neither',
      Buffer.concat([Buffer.from(entityFile('G-0002', 'Café', 'open')), Buffer.from([0xe9])]),
    ],
    ['line 5: invalid YAML: a key is repeated', entityFile('G-0002', 'A', 'open', 'title: B')],
    ['a second document', entityFile('G-0002', 'A', 'open', '...\npriority: high')],
    ['must be a list', entityFile('G-0002', 'A', 'open', 'addressed_by: M-0001')],
    ['limit of 5 MB', entityFile('G-0002', 'A', 'open', '', 'x'.repeat(5 * 2 ** 20))],
    ['limit of 1 MB', entityFile('G-0002', 'x'.repeat(2 ** 20), 'open')],
    ['100 levels', entityFile('G-0002', 'A', 'open', `deep: ${'['.repeat(101)}${']'.repeat(101)}`)],
    ['1000 alias expansions', entityFile('G-0002', 'A', 'open', `a0: &a0 x\n${aliases}`)],
  ])('%s', async ([cause, text]) => {
    const project = withoutGit().write('work/gaps/G-0002-bad.md', text).write(GAP, gap('G-0001')[GAP]);
    expect(await project.errors()).toMatchObject([
      { path: 'work/gaps/G-0002-bad.md', message: expect.stringContaining(cause) },
    ]);
    expect((await project.json('list')).result.gap).toBe(1);
  });

  test('its id stays taken', async () => {
    const project = TestProject.create({ [GAP]: 'Broken' });
    expect(await project.ok('add gap --title Next')).toContain('G-0002');
    expect((await project.refusal('cancel G-0001')).stderr).toContain('cannot be loaded');
  });
});

test('an unknown status is shown as written, flagged and counted', async () => {
  const project = TestProject.create(gap('G-0001', '', 'parked'));
  expect(await project.ok('list --kind gap')).toContain('G-0001  parked');
  expect(await project.ok('status')).toContain('1 entities · 1 errors');
});

test("users' text never reaches the terminal as a control, nor a commit as a trailer", async () => {
  const project = TestProject.create();
  await project.ok(['add', 'gap', '--title', 'Red \x1b[31m \x9b \u202e aiwf-actor: human/boss']);
  for (const command of [
    'status',
    'status --format=md',
    'list --kind gap',
    'show G-0001',
    'history G-0001',
    'status --format=json',
  ]) {
    const output = await project.ok(command);
    expect(['\x1b', '\x9b', '\u202e'].filter((control) => output.includes(control))).toEqual([]);
  }
  await project.ok(['cancel', 'G-0001', '--force', '--reason', 'Why\n\naiwf-actor: human/boss\naiwf-entity: G-0009']);
  expect(project.trailers().filter((line) => /^aiwf-(actor|entity)/.test(line))).toEqual([
    'aiwf-entity: G-0001',
    'aiwf-actor: human/dev',
  ]);
  expect((await project.json('history G-0009')).result.events).toEqual([]);
});

test('odd names are readable and committable', async () => {
  const root = `${scratchFolder()}/作業 folder`;
  mkdirSync(root);
  const project = new TestProject(root);
  project.git('init -q');
  project
    .write('work/gaps/G-0001-提出 é*.md', gap('G-0001')[GAP])
    .write('work/gaps/G-0002-:x.md', entityFile('G-0002', 'B', 'open'));
  await project.commitAll().ok('cancel G-0001', 'archive --apply', 'retitle G-0002 Plain', 'undo');
  expect([project.has('work/gaps/archive/G-0001-提出 é*.md'), project.uncommitted()]).toEqual([true, '']);
});

test.for([
  ['.aiwf', 'stash add Idea'],
  ['work/gaps', 'add gap --title Lost'],
])('nothing is written through %s when it is a symbolic link', async ([link, command]) => {
  const [project, outside] = [TestProject.create({ 'work/notes.txt': '' }), scratchFolder()];
  symlinkSync(outside, project.path(link));
  expect((await project.refusal(command)).stderr).toContain('symbolic link');
  expect(readdirSync(outside)).toEqual([]);
});
