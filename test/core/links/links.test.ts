import { describe, expect, test } from 'vitest';
import { entityFile, TestProject } from '../../support/project.ts';

const DESK = 'work/epics/E-0001-loans/M-0001-desk.md';
const CRITERIA = 'parent: E-0001\nacs:\n  - {id: AC-1, title: Lends, status: open}';
const PLAN = {
  'work/epics/E-0001-loans/epic.md': entityFile('E-0001', 'Loans', 'proposed'),
  [DESK]: entityFile('M-0001', 'Desk', 'draft', CRITERIA, '\n### AC-1 — Lends\n\nText.\n'),
  'work/epics/E-0001-loans/M-0002-fees.md': entityFile('M-0002', 'Fees', 'draft', 'parent: E-0001'),
  'work/gaps/G-0001-tax.md': entityFile(
    'G-0001',
    'Tax',
    'open',
    'discovered_in: M-001',
    '\nSee D-0001, not `G-0002`.\n',
  ),
  'work/gaps/G-0002-ink.md': entityFile('G-0002', 'Ink', 'open'),
  'work/decisions/D-0001-rate.md': entityFile('D-0001', 'Rate', 'proposed'),
};

const listed = async (project, flags) =>
  (await project.json(`link list ${flags}`)).result.links.map(
    ({ from, type, to, origin }) => `${origin}: ${from} ${type} ${to}`,
  );

describe('link add', () => {
  test('writes one file in one commit, and a second time nothing', async () => {
    const project = TestProject.create(PLAN);
    const { result } = await project.json("link add g-1 informs m-1/ac-1 --note 'Why: #1' --meta url=a=b --meta n=007");

    expect(project.read(`.aiwf/links/${result.link.id}.yaml`)).toBe(
      'from: G-0001\ntype: informs\nto: M-0001/AC-1\nnote: "Why: #1"\nmeta:\n  url: a=b\n  "n": "007"\n',
    );
    expect(project.trailers()).toEqual(['aiwf-action: link-add', 'aiwf-entity: G-0001', 'aiwf-actor: human/dev']);
    expect(await project.ok('link add G-0001 informs M-0001/AC-1')).toContain('already linked');
    expect(project.subjects()).toEqual(['aiwf link add G-0001 informs M-0001/AC-1', 'Start the project']);
    expect(await listed(project, 'M-0001 --type informs')).toEqual(['link: G-0001 informs M-0001/AC-1']);
  });

  test('keeps a dependency between milestones in front matter', async () => {
    const project = TestProject.create(PLAN);
    await project.ok('link add M-0001 depends_on M-0002', 'link add M-0001 depends_on M-0002');
    expect(await listed(project, '--type depends_on')).toEqual(['field: M-0001 depends_on M-0002']);
    expect(project.has('.aiwf')).toBe(false);

    await project.ok('link remove M-0001 depends_on M-0002');
    expect(project.read(DESK)).toBe(PLAN[DESK]);
    expect(project.subjects()).toHaveLength(3);
  });

  test('refuses what is unknown, malformed or circular', async () => {
    const project = TestProject.create(PLAN);
    await project.ok('link add M-0001 depends_on M-0002', 'link add M-0002 depends_on G-0001');
    const refusals = {
      'G-0001 depends_on M-0001': 'cycle: G-0001 → M-0001 → M-0002 → G-0001',
      'G-0001 depends_on G-0001': 'cycle: G-0001 → G-0001',
      'G-0001 informs g-1': 'cannot be linked to itself',
      'G-0001 inform G-0002': "Did you mean 'informs'?",
      'G-0001 informs G-0009': 'no entity is named G-0009',
      'G-0001 informs G0002': "Did you mean 'G-0002'",
      'G-0001 informs M-0001/AC-9': 'has no criterion AC-9',
      'G-0001 informs commit:nothing': 'no commit is named nothing',
      'G-0001 informs G-0002 --meta loose': 'takes key=value',
      'G-0001 informs G-0002 --actor ai/builder --principal human/dev': 'NO_SCOPE',
      'commit:HEAD informs G-0002 --actor ai/builder --principal human/dev': 'only a human',
    };
    for (const [rest, message] of Object.entries(refusals))
      expect((await project.refusal(`link add ${rest}`)).stderr).toContain(message);
  });

  test('makes the same file in two clones, so they merge', async () => {
    const ours = TestProject.create(PLAN);
    const theirs = ours.clone();
    await ours.ok('link add G-0001 depends_on G-0002', 'link add G-0001 informs D-0001');
    await theirs.ok('link add G-0001 informs D-0001', 'link add G-0002 depends_on G-0001');
    ours.git(['pull', '-q', '--no-rebase', '--no-edit', theirs.root]);

    expect(await listed(ours, '--type informs')).toHaveLength(1);
    expect((await ours.errors()).map(({ code }) => code)).toEqual(['link-cycle', 'link-cycle']);
    await ours.ok('link remove G-0002 depends_on G-0001');
    expect(await ours.errors()).toEqual([]);
  });
});

describe('link remove', () => {
  test('takes the ends or the start of an id, and passes over what is absent', async () => {
    const project = TestProject.create(PLAN);
    const { id } = (await project.json('link add G-0001 informs G-0002')).result.link;
    await project.ok(
      'link add G-0002 informs D-0001',
      `link remove ${id.slice(0, 5).toUpperCase()}`,
      'link remove g-2 informs d-1',
    );
    expect(await listed(project, '--type informs')).toEqual([]);

    const head = project.head();
    expect(await project.ok('link remove G-0002 informs D-0001')).toContain('is not linked');
    expect(await project.ok(`link remove ${id}`)).toContain('there is no link');
    expect(project.head()).toBe(head);
    expect((await project.refusal('link remove G-0001')).stderr).toContain("not a link's id");
    expect((await project.refusal('link remove G-0001 informs')).stderr).toContain('<to> must be given');
  });

  test('clears a link whose entity was deleted by hand', async () => {
    const project = TestProject.create(PLAN);
    await project.ok('link add G-0001 duplicate_of G-0002');
    project.git('rm -q work/gaps/G-0002-ink.md');
    expect(await project.commitAll().errors()).toMatchObject([{ code: 'link-dangling', value: 'G-0002' }]);
    expect(await project.ok('link list G-0001')).toMatch(/duplicate_of +G-0002 +\(missing\)/);
    expect((await project.run('link list --check')).exit).toBe(1);

    await project.ok('link remove G-0001 duplicate_of g-2');
    expect(await project.errors()).toEqual([]);
  });
});

test('link list gives references, links, mentions and commits, in both directions', async () => {
  const project = TestProject.create(PLAN).commitAll('Round the tax (G-001)');
  const fix = project.head();
  await project.ok('link add D-0001 informs G-0001 --note Settled', 'link add G-0002 implemented_by commit:HEAD~1');

  expect((await listed(project, 'G-0001')).toSpliced(3, 1)).toEqual([
    'field: G-0001 discovered_in M-0001',
    'link: D-0001 informs G-0001',
    'prose: G-0001 mentions D-0001',
    `commit: commit:${fix.slice(0, 7)} mentions G-0001`,
  ]);
  expect(await listed(project, '--type implemented_by')).toEqual([`link: G-0002 implemented_by commit:${fix}`]);
  expect(await project.ok('link list G-0001')).toMatch(
    /^G-0001 +Tax\n\nReferences\n[\s\S]*← informs +D-0001 .*Rate — Settled/,
  );
  expect(await project.ok('link list --check')).toContain('2 links: 2 ok.');
  expect(await project.ok('link list')).not.toContain('Round');
});
