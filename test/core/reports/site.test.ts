import { readdirSync, symlinkSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';

const EPIC = 'work/epics/E-0001-loans/epic.md';
const CRITERIA =
  'acs: [{id: AC-1, title: Scan, status: open, tdd_phase: red}, {id: AC-2, title: Fax, status: cancelled}]';
const PLAN = {
  [EPIC]: entityFile(
    'E-0001',
    'Loans | returns',
    'active',
    '',
    '## Goal \nLend, see [G-001](old.md).\n## Scope\nDesks.\n',
  ),
  'work/epics/E-0001-loans/M-0001-desk.md': entityFile(
    'M-0001',
    'Desk',
    'in_progress',
    `parent: E-0001\ntdd: required\n${CRITERIA}`,
    '# M-0001 — Desk\n### AC-1 — Scan\nBy [barcode](../../gaps/G-001-old-name.md#top), as [the code](../../../src/scan.ts) does.\n',
  ),
  'work/epics/E-0001-loans/M-0002-stray.md': entityFile(
    'M-0002',
    'Stray',
    'draft',
    'parent: E-09\ndepends_on: [M-0001]',
  ),
  'work/gaps/archive/G-0001-cards.md': entityFile(
    'G-0001',
    'Cards',
    'wontfix',
    'discovered_in: M-0001',
    'See M-001/AC-1 and G-0404.\n',
  ),
};

describe('the roadmap', () => {
  const ROADMAP = `# Roadmap

## E-0001 — Loans \\| returns (active)

### Goal

Lend, see [G-0001](work/gaps/archive/G-0001-cards.md).

| Milestone | Title | Status |
|---|---|---|
| M-0001 | Desk | in_progress |

## Unparented milestones

| Milestone | Title | Parent | Status |
|---|---|---|---|
| M-0002 | Stray | E-0009 | draft |

## Backlog
- A reading room
`;

  test("it is committed once, alone, in the file's own name and line ends, and keeps the hand-written part", async () => {
    const project = TestProject.create({
      ...PLAN,
      'Roadmap.md': '# Old\r\n## Backlog\r\n- A reading room\r\n\r\n## Notes\r\n',
    });
    expect(await project.ok('render roadmap')).toBe(ROADMAP);
    project.write('staged', '').git('add staged');
    expect(await project.ok('render roadmap --write')).toBe('aiwf render roadmap\n');
    expect(project.read('Roadmap.md')).toBe(ROADMAP.replaceAll('\n', '\r\n'));
    expect(project.uncommitted()).toBe('A  staged');
    expect(await project.ok('render roadmap --write')).toContain('up to date');

    project.write('Roadmap.md', 'Edited.').git('add Roadmap.md');
    expect((await project.refusal('render roadmap --write')).exit).toBe(2);
  });

  test('with no epics the candidates are still kept', async () => {
    const folder = new TestProject(scratchFolder()).write('ROADMAP.md', '## Candidates\r- One');
    expect(await folder.ok('render roadmap')).toBe('# Roadmap\n\n_No epics yet._\n\n## Candidates\n- One\n');
  });
});

describe('the site', () => {
  const project = TestProject.create({
    ...PLAN,
    '.gitignore': 'site/\n',
    'work/gaps/G-0002-twin.md': entityFile('G-0001', 'Twin', 'open'),
    'work/gaps/G-0003-odd.md': entityFile('../index', 'Odd', 'parked'),
  });
  const page = (name) => project.read(`site/${name}.html`);

  beforeAll(async () => {
    await project.ok(
      'authorize E-0001 --to ai/builder',
      "promote M-0001/AC-1 --phase green --tests 'pass=3 fail=0' --actor ai/builder --principal human/dev",
      'render --format=html',
    );
  });

  test('every entity has a page, and every link leads somewhere', () => {
    const names = readdirSync(project.path('site')).filter((name) => name.endsWith('.html'));
    expect(names).toEqual(expect.arrayContaining(['G-0001.html', 'G-0001-2.html', 'unnamed.html']));
    expect(names).toHaveLength(7 + 6);
    for (const name of names) {
      for (const [, file, anchor] of project.read(`site/${name}`).matchAll(/href="([^"#]*)(?:#([^"]*))?"/g))
        expect(project.read(`site/${file || name}`)).toContain(anchor ? `id="${anchor}"` : '');
    }
  });

  test("a milestone's page has its criteria, phases, tests, relations and scopes", () => {
    const text = page('M-0001').replace(/<[^>]+>/g, '');
    for (const fact of ['0/1 met', '3 passed, 0 failed', 'needed by', 'human/dev let ai/builder work on E-0001'])
      expect(text).toContain(fact);
    expect(text).not.toContain('M-0001 — Desk');
    expect(page('M-0001')).toMatch(/id="ac-1".*<a href="G-0001.html">barcode<\/a>.*<span class="away".*id="ac-2"/s);
  });

  test('ids in prose are links, and archived entities are folded away', () => {
    expect(page('G-0001-2')).toMatch(/See <a [^>]*href="M-0001.html#ac-1"[^>]*>M-001\/AC-1<\/a> and G-0404/);
    expect(page('gaps')).toMatch(/Twin.*<details><summary>1 archived.*Cards/s);
  });

  test('a folder that git would commit is warned about, and a link in it is not followed', async () => {
    expect((await project.run('render --format=html')).stderr).toBe('');
    project.write('public/notes.txt', 'Ours.');
    symlinkSync('notes.txt', project.path('public/index.html'));
    expect((await project.run('render --format=html --out public')).stderr).toContain('git does not ignore public/');
    expect(project.read('public/notes.txt')).toBe('Ours.');
  });
});

describe('bodies and titles', () => {
  async function mainOf(body, title = 'Title') {
    const folder = new TestProject(scratchFolder());
    folder.write('work/gaps/G-0001-a.md', entityFile('G-0001', JSON.stringify(title), 'open', '', body));
    await folder.ok('render --format=html');
    return folder.read('site/G-0001.html').split('<main>')[1];
  }

  test.each([
    '<script>alert(1)</script>',
    'a <code><img src=x onerror=alert(1)></code> <pre>\n<img/src=x onerror=alert(1)',
    '<!-- --><script>alert(1)</script>',
    '[a](javascript:alert(1)) [b](java&#115;cript:alert(1)) <javascript:alert(1)> [c][d]\n\n[d]: data:text/html,x',
    '[a](https://example.com/"onclick="alert(1)) ![x" onerror="alert(1)](https://example.com/a.png)',
    '```"><script>alert(1)</script>\n<script>\n```',
    'a\x1b[31m\x00\u202e &#x202e; &#27;',
  ])('%j stays harmless text', async (text) => {
    const main = await mainOf(text, text);
    expect(main).not.toMatch(/<(script|img)|href="(?!https:|gaps|G-0001)|" ?on\w+=|&#(x202e|27);/);
    expect([...main].filter((character) => '\x1b\x00\u202e'.includes(character))).toEqual([]);
  });

  test.each([
    ['| a |\n|---|\n| b |', '<td>b</td>'],
    ['- [x] done', '<input checked=""'],
    ['~~old~~ &mdash; a < b', '<del>old</del> &mdash; a &lt; b'],
    ['a <!-- note --> b <!-- open', '<p>a  b &lt;!-- open</p>'],
    [
      '[see G-0001](https://example.com/?a=1&b=2)',
      '<a href="https://example.com/?a=1&amp;b=2" rel="noreferrer">see G-0001</a>',
    ],
    ['[a](https://example.com/?a=1&amp;b=2)', '?a=1&amp;b=2"'],
    [`${'>'.repeat(20_000)} deep`, '&gt;&gt; deep'],
  ])('markdown is rendered (%#)', async (body, markup) => {
    expect(await mainOf(body)).toContain(markup);
  });
});
