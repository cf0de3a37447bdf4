import {
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  truncateSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';

const INDEX = '.git/aiwf/index.sqlite';
const TAX = 'work/gaps/G-0001-tax.md';
const INK = 'work/gaps/G-0002-ink.md';
const PLAN = {
  [TAX]: entityFile('G-0001', 'Receipts lose the tax line', 'open', '', '\nThe printer drops it at the café.\n'),
  [INK]: entityFile('G-0002', 'Printer runs dry', 'open', '', '\nLike G-001. A late fee is NOT printed.\n'),
  'work/decisions/D-0001-fee.md': entityFile(
    'D-0001',
    '延滞料金',
    'proposed',
    '',
    '\n图书馆的罚款。A fee for the late. プリンターを使う\n',
  ),
};

const hits = async (project, ...words) => (await project.json(['search', ...words])).result.hits;
const found = async (project, ...words) => (await hits(project, ...words)).map(({ id }) => id);

/** Enough of what an index holds to tell that it equals another. */
const answers = async (project) => [await hits(project, 'printer'), await hits(project, 'the')];

describe('search', () => {
  test('ranks a title above a body, and shows the words around the hit', async () => {
    const project = TestProject.create(PLAN);
    expect(await project.ok('search printer')).toBe(
      'G-0002  gap  Printer runs dry\n    Like G-001. A late fee is NOT printed.\n' +
        'G-0001  gap  Receipts lose the tax line\n    The printer drops it at the café.\n',
    );
    expect(await project.ok('search print --limit 1')).toContain('1 of 2 shown');
    expect((await project.run('search café', { columns: 30, env: { NO_COLOR: '1' } })).stdout).toContain(
      '…at the café.',
    );
    expect(await project.ok('search zebra')).toBe("Nothing matches 'zebra'.\n");
    expect(await hits(project, '罚款')).toEqual([
      {
        id: 'D-0001',
        kind: 'decision',
        title: '延滞料金',
        snippet: '图书馆的罚款。A fee for the late. プリンターを使う',
      },
    ]);
  });

  test('takes words, phrases and ids as people type them', async () => {
    const project = TestProject.create(PLAN);
    const expected = {
      'fee late': ['D-0001', 'G-0002'],
      '"late fee"': ['G-0002'],
      'CAFE receipt': ['G-0001'],
      NOT: ['G-0002'],
      'g-1': ['G-0001', 'G-0002'],
      料金: ['D-0001'],
      プリンター: ['D-0001'],
      金料: [],
      'a"b': [],
      'title:*': [],
      '(': [],
      '': [],
    };
    for (const [text, ids] of Object.entries(expected)) expect((await found(project, text)).sort(), text).toEqual(ids);
    expect((await found(project, 'G-0001'))[0]).toBe('G-0001');
  });

  test('folds case, accents and width in every script, and knows where a word ends', async () => {
    const titles = [
      '🧪Wobbly gangway',
      'Καθυστέρηση πλοίου',
      'Новый отчёт',
      'อ่านข่าว',
      'Port to C++',
      'Cabin keys in C#',
      'ＡＰＩ ｶﾞｲﾄﾞ',
      'किताब',
      'Straße Øst',
    ];
    const files = titles.map((title, index) => [
      `work/gaps/G-000${index + 1}-a.md`,
      entityFile(`G-000${index + 1}`, JSON.stringify(title), 'open'),
    ]);
    const project = TestProject.create(Object.fromEntries(files));
    const expected = {
      wobbly: [1],
      ΚΑΘΥΣΤΕΡΗΣΗ: [2],
      отчет: [3],
      ข่าว: [4],
      ข้าว: [],
      'c++': [5],
      'C#': [6],
      'api ガイド': [7],
      カイト: [],
      किताब: [8],
      ताब: [],
      'STRASSE ost': [9],
    };
    for (const [text, numbers] of Object.entries(expected))
      expect(await found(project, text), text).toEqual(numbers.map((number) => `G-000${number}`));
  });

  test('shows the stretch of a long body that has the most of the words', async () => {
    const body = `\nA café. ${'More words. '.repeat(30)}The CAFÉ till jams. ${'More words. '.repeat(30)}`;
    const project = TestProject.create({ [TAX]: entityFile('G-0001', 'Long', 'open', '', body) });
    expect((await hits(project, 'cafe jam'))[0].snippet).toMatch(/^….{10,40}The CAFÉ till jams.{40,90}…$/);
  });

  test('marks an idea that was dropped', async () => {
    const project = TestProject.create();
    await project.ok(`stash remove ${(await project.json('stash add Mugs')).result.entry.id}`);
    expect(await project.ok('search mugs')).toContain('dropped idea');
  });

  test('accepts any text', async () => {
    const project = TestProject.create(PLAN);
    const text = fc.string({ unit: fc.constantFrom(...'a"\'*^:(){}-+ \0\ud800日%', 'AND', 'NEAR') });
    const succeeds = async (typed) => (await project.run(['search', '--', typed])).exit === 0;
    await fc.assert(fc.asyncProperty(text, succeeds), { seed: 1, numRuns: 15 });
  });

  test('covers labels, ideas, shipments, comments and commits', async () => {
    const project = TestProject.create(PLAN).commitAll('Oil the walrus\n\nIt squeaked.');
    const commit = project.head().slice(0, 7);
    expect(await found(project, 'hardware')).toEqual([]);
    await project.ok(
      'set G-0001 labels=hardware',
      "comment G-0002 'Ask the walrus'",
      'shipment create --title Autumn --items G-0001',
    );
    const idea = (await project.json("stash add 'A walrus mascot'")).result.entry.id;

    expect(await found(project, 'hardware')).toEqual(['G-0001']);
    expect(await found(project, 'autumn')).toEqual(['S-0001']);
    expect((await found(project, 'walrus')).sort()).toEqual([idea, commit, 'G-0002'].sort());
    expect(await hits(project, 'walrus', '--kind=gap')).toMatchObject([
      { title: 'Printer runs dry', snippet: 'Ask the walrus' },
    ]);
    expect(await hits(project, 'squeaked')).toMatchObject([{ kind: 'commit', title: 'Oil the walrus' }]);
  });

  test('works with no commit and with no repository', async () => {
    for (const project of [TestProject.empty(), new TestProject(scratchFolder())])
      expect(await found(project.write(TAX, PLAN[TAX]), 'tax')).toEqual(['G-0001']);
  });
});

describe('the index', () => {
  test('follows a switch, an amend, a reset and a rewrite of the same size', async () => {
    const project = TestProject.create(PLAN);
    project.git('switch -qc side');
    project.write(TAX, PLAN[TAX].replace('drops', 'melts')).commitAll('Blame the walrus');
    const sibling = project.addWorktree('other');
    expect(await found(project, 'melts')).toEqual(['G-0001']);

    project.git('switch -q main');
    expect([await found(project, 'melts'), await found(project, 'walrus')]).toEqual([[], []]);
    expect(await found(sibling, 'walrus')).toHaveLength(1);
    project.git('merge -q side');
    project.git("commit -q --amend -m 'Blame the otter'");
    expect([await found(project, 'otter'), await found(project, 'walrus')]).toEqual([[project.head().slice(0, 7)], []]);
    project.git('reset -q --hard HEAD~1');
    expect(await found(project, 'otter')).toEqual([]);
    expect(await found(project.write(TAX, PLAN[TAX].replace('drops', 'burns')), 'burns')).toEqual(['G-0001']);

    const grown = await answers(project);
    rmSync(project.path(INDEX));
    expect(await answers(project)).toEqual(grown);
    expect(readdirSync(project.path('.git/aiwf')).filter((name) => name.includes('sqlite'))).toEqual(['index.sqlite']);
  });

  test('gives the same answers however it is damaged', async () => {
    const project = TestProject.create(PLAN);
    const expected = await answers(project);
    const index = project.path(INDEX);
    const damages = [
      () => writeFileSync(index, 'garbage'),
      () => truncateSync(index, 8192),
      () => writeFileSync(index, readFileSync(index, 'latin1').replaceAll('runs dry', 'runs wet'), 'latin1'),
      function unnoticed() {
        const { mtime } = statSync(index);
        writeFileSync(index, readFileSync(index).fill(7, 16_384));
        utimesSync(index, mtime, mtime);
      },
      function unwritable() {
        rmSync(project.path('.git/aiwf'), { recursive: true });
        project.write('.git/aiwf', '');
      },
    ];
    for (const damage of damages) {
      damage();
      expect(await answers(project)).toEqual(expected);
    }
    expect((await project.json("query 'SELECT count(*) AS n FROM items'")).result.rows).toEqual([{ n: 3 }]);
  });

  test('serves eight processes while another writes', async () => {
    const project = TestProject.create(PLAN);
    const readers = Array.from({ length: 8 }, () => project.spawn('search dry'));
    await project.ok('stash add One', 'sync', 'stash add Two', 'sync --rebuild');
    for (const outcome of await Promise.all(readers))
      expect(outcome).toMatchObject({ exit: 0, stderr: '', stdout: expect.stringContaining('G-0002') });
  });
});

test('sync names exactly the files that changed', async () => {
  const project = TestProject.create(PLAN);
  expect(await project.ok('sync --dry-run')).toBe('Would build the index from 4 files.\n');
  expect(await project.ok('sync')).toBe('Built the index from 4 files.\n');
  expect(await project.write(INK, PLAN[INK]).ok('sync')).toBe('No file has changed since it was indexed.\n');
  expect(await project.write(INK, `${PLAN[INK]}More.`).ok('sync')).toBe(`changed  G-0002  ${INK}\n`);

  rmSync(project.path(INK));
  renameSync(project.path(TAX), project.path('work/gaps/G-0001-vat.md'));
  project.write('work/gaps/G-0003-new.md', entityFile('G-0003', 'New', 'open'));
  const expected = {
    added: [{ id: 'G-0003', path: 'work/gaps/G-0003-new.md' }],
    changed: [],
    deleted: [{ id: 'G-0002', path: INK }],
    relocated: [{ id: 'G-0001', path: 'work/gaps/G-0001-vat.md', old_path: TAX }],
    fallback_used: false,
  };
  expect((await project.json('sync --dry-run')).result).toEqual({ ...expected, dry_run: true });
  expect((await project.json('sync')).result).toEqual({ ...expected, dry_run: false });
  expect((await project.json('sync --rebuild')).result.fallback_used).toBe(true);
});
