import { readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { stampOf } from '../../../core/platform/cache/stamps.ts';
import { epic, gap } from '../../support/plan.ts';
import { TestProject } from '../../support/project.ts';

const GAP = 'work/gaps/G-0001-gap.md';
const QUESTIONS = ['status', 'check', 'list --archived', 'show G-0001', 'history G-0001', 'search gap'];

async function answers(project) {
  const all = [];
  for (const question of QUESTIONS) all.push(await project.json(question));
  return all;
}

/** A file is cached only once it is older than the file system's clock tick. */
const settled = (project) => vi.waitUntil(() => stampOf(project.path(GAP)), { interval: 10, timeout: 5000 });

async function warmed() {
  const project = TestProject.create({ ...gap('G-0001'), ...epic('E-0001', 'proposed') });
  project.git('branch other');
  await project.ok('set-priority G-0001 low', 'set-priority G-0001 high');
  await settled(project);
  await answers(project);
  expect(project.caches().length).toBeGreaterThanOrEqual(3);
  return project;
}

test('each deletion changes what is found', async () => {
  const project = TestProject.create({
    ...epic('E-0001'),
    ...gap('G-0002'),
    ...gap('G-0001', 'discovered_in: E-0001'),
  });
  await settled(project);
  const found = async () => (await project.json('check')).findings.map(({ code }) => code);
  await found();
  rmSync(project.path('work/gaps/G-0002-gap.md'));
  expect(await found()).not.toContain('refs-resolve');
  rmSync(project.path('work/epics/E-0001-epic/epic.md'));
  expect(await found()).toContain('refs-resolve');
});

test.for([
  ['a reset', (project) => project.git('reset -q --hard HEAD~')],
  ['an amend', (project) => project.git(['commit', '-q', '--amend', '-m', 'Reworded'])],
  ['a branch switch', (project) => project.git('checkout -q other')],
  [
    'a rebase',
    (project) => {
      project.git('checkout -q other');
      project.commitAll().git('rebase -q other main');
    },
  ],
  [
    'an edit of the same size, with the same modification time',
    (project) => {
      const { atime, mtime } = statSync(project.path(GAP));
      utimesSync(project.write(GAP, project.read(GAP).replace('Gap', 'Gup')).path(GAP), atime, mtime);
    },
  ],
])('warm and cold answers are the same after %s', async ([, change]) => {
  const project = await warmed();
  const before = await answers(project);
  change(project);
  const warm = await answers(project);
  project.dropCaches();
  expect(warm).toEqual(await answers(project));
  expect(warm).not.toEqual(before);
});

test('a damaged cache, or no place to keep one, only costs time', async () => {
  const project = await warmed();
  const expected = await answers(project);
  const damages = [
    (bytes) => bytes.subarray(0, bytes.length / 2),
    (bytes) => Buffer.alloc(bytes.length, 'garbage'),
    (bytes) => Buffer.from(bytes.toString('latin1').replace(/^aiwf \w+/, 'aiwf other'), 'latin1'),
  ];
  for (const damage of damages) {
    for (const file of project.caches()) writeFileSync(file, damage(readFileSync(file)));
    expect(await answers(project)).toEqual(expected);
  }
  rmSync(project.path('.git/aiwf'), { recursive: true });
  expect(await answers(project.write('.git/aiwf', 'A file in the way'))).toEqual(expected);
  expect(await project.refusal('cancel G-0001')).toMatchObject({ exit: 3 });
});
