import { cpSync, existsSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterEach, expect, test, vi } from 'vitest';
import { parseCached } from '../../../core/platform/cache/parse-cache.ts';
import { stampOf } from '../../../core/platform/cache/stamps.ts';
import { VERBS } from '../../../core/verbs.ts';
import { criteria, epic, fields, gap, link, milestone, shipment } from '../../support/plan.ts';
import { scratchFolder, TestProject } from '../../support/project.ts';

const GAP = 'work/gaps/G-0001-gap.md';

const QUESTIONS = [
  ...['status', 'check', 'list --archived', 'list --everywhere', 'list --query slow', 'list --query created:<1d'],
  ...['show G-0001', 'show M-0001', 'history G-0001', 'queue --all', 'search slow', 'claims', 'prime', 'events'],
  ...[
    'stash list',
    'link list',
    'link graph G-0001',
    'shipment list',
    'shipment show S-0001',
    'telemetry report',
    'schema',
  ],
  ...['section get G-0001 Why', 'view list', 'hooks status', 'stash show A1B2C3D4', 'stash duplicates A1B2C3D4'],
  "query 'SELECT id, title, status FROM items'",
];

/** These read nothing of a plan through a cache, or have tests of their own that start from another kind of project. */
const UNASKED = /^(?:doctor|template|error|whoami|symbols|classify|contract|workspace|workflow|plugin|link check)/;

test('the questions cover every reading verb', () => {
  const readers = Object.keys(VERBS).filter((name) => VERBS[name].effect === 'reads' && !UNASKED.test(name));
  expect(readers.filter((name) => !QUESTIONS.some((question) => question.startsWith(name)))).toEqual([]);
});

/** Keeps the size, the inode and the time of modification. */
function editInPlace(path, from, to) {
  if (!existsSync(path)) return;
  const text = readFileSync(path, 'utf8');
  writeFileSync(path, text.includes(from) ? text.replace(from, to) : text.replace(to, from));
  utimesSync(path, 1e9, 1e9);
}

function tryGit(project, ...commands) {
  try {
    for (const command of commands) project.git(command);
  } catch {
    if (project.has('.git/rebase-merge')) project.git('rebase --abort');
  }
}

const STEPS = {
  'edit in place': ({ main }) => editInPlace(main.path(GAP), 'slow', 'fast'),
  'edit in the other worktree': ({ side }) => editInPlace(side.path(GAP), 'status: open   ', 'status: wontfix'),
  'delete a file': ({ main }) => rmSync(main.path('work/gaps/G-0002-gap.md'), { force: true }),
  'break a file': ({ main }) => main.write('work/gaps/G-0002-gap.md', '---\nid: ['),
  'add many files': ({ main }) => {
    for (let number = 1000; number < 1060; number++) main.write(...Object.entries(gap(`G-${number}`))[0]);
  },
  'run a verb': ({ main }) => main.run('add gap --title Slow --body Slow.'),
  'run a verb in the other worktree': ({ side }) => side.run('claim M-0001'),
  commit: ({ main }) => main.commitAll(),
  'check out': ({ main }) => tryGit(main, 'checkout -qf -B other side', 'checkout -q -B main'),
  rebase: ({ main }) => tryGit(main.commitAll(), 'rebase -q side'),
  reset: ({ main }) => tryGit(main, 'reset -q --hard HEAD~'),
};

const DAMAGES = [
  (bytes) => bytes.subarray(0, bytes.length / 2),
  (bytes) => Buffer.from(bytes.toString('latin1').replaceAll('open', 'done'), 'latin1'),
  (bytes) => Buffer.alloc(bytes.length),
];

function startingPoint() {
  const main = TestProject.create({
    ...epic('E-0001'),
    ...milestone('M-0001', 'E-0001', 'draft', criteria('open')),
    ...gap('G-0002'),
    [GAP]: '---\nid: G-0001\ntitle: Too slow\nstatus: open   \n---\n\n## Why\n\nIt is.\n',
    ...fields('G-0002', 'labels: [till]'),
    ...link('G-0001', 'depends_on', 'G-0002'),
    ...shipment('S-0001', 'queued', 'G-0001'),
    '.aiwf/stash/A1B2C3D4.md': '---\nkind: bug\npriority: low\n---\n\nToo slow\n',
  }).commitAll();
  const side = main.addWorktree('side');
  for (const project of [main, side]) utimesSync(project.path(GAP), 1e9, 1e9);
  return { main, side };
}

async function answersOf(project) {
  const answers = {};
  for (const question of QUESTIONS) {
    const { error, ...envelope } = await project.json(question);
    answers[question] = { ...envelope, error: error?.message };
  }
  return answers;
}

const settled = (path) => vi.waitUntil(() => stampOf(path), { interval: 5, timeout: 5000 });

test('every reading verb answers the same with warm, cold, stale and damaged caches', async () => {
  const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(STEPS)), fc.nat(DAMAGES.length)), {
    minLength: 6,
    maxLength: 6,
  });
  const agreeing = fc.asyncProperty(steps, async (story) => {
    const world = startingPoint();
    const { main } = world;
    const [state, earlier] = [main.path('.git/aiwf'), scratchFolder('caches')];
    const copy = (from, to) => cpSync(from, to, { recursive: true, preserveTimestamps: true });
    await settled(world.side.path(GAP));
    await answersOf(main);
    copy(state, earlier);
    for (const [step, damage] of story) {
      await STEPS[step](world);
      await settled(main.write('.git/mark', '').path('.git/mark'));
      const warm = await answersOf(main);
      if (damage === DAMAGES.length) copy(earlier, state);
      else for (const file of main.caches()) writeFileSync(file, DAMAGES[damage](readFileSync(file)));
      expect(await answersOf(main), step).toEqual(warm);
      for (const folder of [state, `${world.side.git('rev-parse --absolute-git-dir')}/aiwf`])
        rmSync(folder, { recursive: true, force: true });
      expect(await answersOf(main), step).toEqual(warm);
    }
  });
  await fc.assert(agreeing, { seed: 19, numRuns: Number(process.env.RUNS ?? 3), endOnFailure: true });
}, 3_600_000);

function oneFile() {
  const root = scratchFolder('files');
  const path = `${root}/a`;
  writeFileSync(path, 'old');
  utimesSync(path, 1e9, 1e9);
  const parses = [];
  const loadParser = async () => () => parses[parses.push(readFileSync(path, 'utf8')) - 1];
  const read = () => parseCached({ root, paths: ['a'], cacheFile: `${root}/cache`, loadParser });
  return { path, parses, read };
}

afterEach(() => vi.restoreAllMocks());

test('a file that was written within a tick of the clock is not remembered', async () => {
  const { path, parses, read } = oneFile();
  const now = vi.spyOn(Date, 'now').mockReturnValue(Math.ceil(statSync(path).ctimeMs) + 1);
  expect([(await read()).edition, (await read()).edition, parses.length]).toEqual([undefined, undefined, 2]);
  now.mockReturnValue(statSync(path).ctimeMs + 5000);
  expect([(await read()).edition, parses.length]).toEqual([(await read()).edition, 3]);
});

test('edits that show only in the time of change are seen, and each gives another edition', async () => {
  const { path, read } = oneFile();
  const editions = new Set();
  for (const text of ['old', 'new', 'old']) {
    await settled(path);
    const { files, edition } = await read();
    expect(files.get('a')).toBe(text);
    editions.add(edition);
    editInPlace(path, 'old', 'new');
  }
  expect(editions.size).toBe(3);
});
