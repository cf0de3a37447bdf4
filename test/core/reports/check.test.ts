import { expect, test } from 'vitest';
import { criteria, epic, gap, milestone } from '../../support/plan.ts';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';

const nameOf = ({ severity, code, subcode }) => `${severity} ${code}${subcode ? `/${subcode}` : ''}`;
const inEpic = (status, more, body = '### AC-1\nText.\n') => ({
  ...epic('E-0001', 'proposed'),
  'work/epics/E-0001-epic/M-0001-step.md': entityFile('M-0001', 'Step', status, `parent: E-0001\n${more}`.trim(), body),
});
const adr = (id, more) => ({ [`docs/adr/${id}.md`]: entityFile(id, 'Choice', 'accepted', more) });

test.for([
  ['error load-error', { 'work/gaps/G-0001.md': 'No front matter' }],
  ['error frontmatter-shape', { 'work/gaps/G-0001.md': '---\nid: G-0001\ntitle: A\n---\n' }],
  ['warning frontmatter-unknown-key', gap('G-0001', 'colour: red')],
  ['error id-path-consistent', { 'work/gaps/G-0001.md': entityFile('G-0002', 'A', 'open') }],
  ['error ids-unique', { ...gap('G-0001'), 'work/gaps/G-0001-twin.md': entityFile('G-0001', 'A', 'open') }],
  ['warning entity-id-narrow-width', { ...gap('G-0001'), ...gap('G-002') }],
  ['error status-valid', gap('G-0001', '', 'parked')],
  ['warning titles-nonempty', { 'work/gaps/G-0001.md': entityFile('G-0001', "''", 'open') }],
  [
    'warning entity-body-empty/gap',
    { 'work/gaps/G-0001.md': entityFile('G-0001', 'A', 'open', '', '## Why it matters\n<!-- x -->') },
  ],
  ['warning gap-resolved-has-resolver', { 'work/gaps/archive/G-0001.md': entityFile('G-0001', 'A', 'addressed') }],
  ['error archived-entity-not-terminal', { 'work/gaps/archive/G-0001.md': entityFile('G-0001', 'A', 'open') }],
  [
    'error archive-sweep-pending,warning terminal-entity-not-archived',
    { ...gap('G-0001', '', 'wontfix'), 'aiwf.yaml': 'archive: {sweep_threshold: 0}' },
  ],
  ['error refs-resolve/unresolved', gap('G-0001', 'discovered_in: M-0009')],
  ['error refs-resolve/wrong-kind', gap('G-0001', 'discovered_in: G-0001')],
  ['error refs-resolve/unresolved-milestone', gap('G-0001', 'addressed_by: [M-0009/AC-1]')],
  [
    'error refs-resolve/unresolved-ac',
    { ...inEpic('draft', criteria('open')), ...gap('G-0001', 'addressed_by: [M-0001/AC-2]') },
  ],
  ['error no-cycles/depends_on', inEpic('draft', 'depends_on: [M-0001]', '')],
  ['warning adr-supersession-mutual', { ...adr('ADR-0001', 'superseded_by: ADR-0002'), ...adr('ADR-0002', '') }],
  ['warning epic-active-no-drafted-milestones', epic('E-0001')],
  ['error acs-shape/status', inEpic('draft', criteria('nearly'))],
  ['error acs-shape/tdd-policy', inEpic('draft', 'tdd: always', '')],
  ['warning acs-tdd-audit', inEpic('draft', `tdd: advisory\n${criteria('met')}`)],
  ['warning acs-title-prose', inEpic('draft', 'acs: [{id: AC-1, title: One. Two, status: open}]')],
  ['warning acs-body-coherence/missing-heading', inEpic('draft', criteria('open'), '')],
  ['warning acs-body-coherence/orphan-heading', inEpic('draft', '')],
  [
    'error entity-body-empty/ac',
    { ...inEpic('in_progress', criteria('open'), '### AC-1\n'), 'aiwf.yaml': 'tdd: {strict: on}' },
  ],
  ['error milestone-done-incomplete-acs', inEpic('done', criteria('open'))],
  [
    'error unexpected-tree-file',
    {
      'work/gaps/a1.txt': '',
      'work/gaps/ax.txt': '',
      'aiwf.yaml': "tree: {strict: true, allow_paths: ['work/*/?[0-9].txt', '[']}",
    },
  ],
])('%s', async ([expected, files]) => {
  const project = new TestProject(scratchFolder());
  for (const [path, text] of Object.entries(files)) project.write(path, text);
  const { exit, stdout } = await project.run('check --format=json');
  expect(JSON.parse(stdout).findings.map(nameOf).join()).toBe(expected);
  expect(exit).toBe(expected.startsWith('error') ? 1 : 0);
});

test('a dependency chain 10,000 long is judged without overflowing the stack', async () => {
  const { nodesOnCycles } = await import('../../../core/model/graph/graph-search.ts');
  const chain = new Map(Array.from({ length: 10_000 }, (_, index) => [`${index}`, [`${index + 1}`]]));
  expect(nodesOnCycles(chain).size).toBe(0);
  expect(nodesOnCycles(chain.set('10000', ['0'])).size).toBe(10_001);
});

test('a reference to what only another branch has is a warning', async () => {
  const project = TestProject.create(epic('E-0001', 'proposed'));
  project.git('checkout -q -b other');
  await project.ok('add milestone --epic E-0001 --tdd none --title Elsewhere');
  project.git('checkout -q main');
  await project.ok('add gap --title Early --discovered-in M-0001 --body Text');
  expect(await project.ok('check --verbose')).toContain('warning refs-resolve/cross-branch-pending');
});

test("new ids pass the trunk's and a sibling worktree's, and a rename is no collision", async () => {
  const trunk = TestProject.create({ ...epic('E-0001'), ...milestone('M-0001', 'E-0001') });
  const clone = trunk.clone();
  await trunk.ok('add gap --title Upstream');
  clone.git('fetch -q');
  await clone.addWorktree('topic').ok('add gap --title Sibling');
  expect(await clone.ok('retitle E-0001 Renamed', 'add gap --title Here')).toContain('G-0003');
  expect(await clone.errors()).toEqual([]);

  clone.write('aiwf.yaml', 'allocate: {trunk: refs/heads/absent}');
  expect(await clone.refusal('add gap --title Lost')).toEqual({
    exit: 3,
    stderr: expect.stringContaining('refs/heads/absent'),
  });
});
