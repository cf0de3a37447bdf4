import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { epic, fields, gap, link, milestone, shipment, shown } from '../../support/plan.ts';
import { entityFile, TestProject } from '../../support/project.ts';

describe('archive', () => {
  test('previews, then moves what is finished, and names the epic that must stay', async () => {
    const project = TestProject.create({
      ...epic('E-0001', 'done'),
      ...milestone('M-0001', 'E-0001', 'done'),
      ...epic('E-0002', 'cancelled'),
      ...milestone('M-0002', 'E-0002'),
      ...gap('G-0001', '', 'wontfix'),
      ...gap('G-0002'),
    });
    expect(await project.ok('archive --kind gap')).toMatch(/sweep 1 entity into archive\/ \(1 gap\)[\s\S]*--apply/);
    expect(project.subjects()).toHaveLength(1);

    expect(await project.ok('archive --apply')).toMatch(
      /2 entities into archive\/ \(1 epic, 1 gap\)\nE-0002 stays: M-0002/,
    );
    expect((await shown(project, 'M-0001')).path).toBe('work/epics/archive/E-0001-epic/M-0001-step.md');
    expect((await project.refusal('unarchive M-0001')).stderr).toContain('aiwf unarchive E-0001');
    await project.ok('unarchive E-0001');
    expect((await shown(project, 'M-0001')).archived).toBeUndefined();
    expect(project.uncommitted()).toBe('');
  });

  test('--older-than goes by when the status changed, through later renames', async () => {
    const project = TestProject.create({ ...gap('G-0001', '', 'wontfix'), ...gap('G-0002') });
    project.git('commit -q --amend --no-edit --date=2020-01-01T00:00:00Z');
    await project.ok('cancel G-0002', 'rename G-0001 old', 'rename G-0002 new');
    expect((await project.json('archive --older-than 4w')).result.planned.moves).toEqual([
      { from: 'work/gaps/G-0001-old.md', to: 'work/gaps/archive/G-0001-old.md' },
    ]);
    project.write('aiwf.yaml', 'archive: {retention_days: 9000}');
    expect(await project.ok('archive')).toContain('terminal for 9000 days');
    expect((await project.refusal('archive --older-than soon')).stderr).toContain('30d');
  });
});

test('rewidth pads names and text, and spares code, addresses and the archive', async () => {
  const body = (id) =>
    `${id}/AC-1 [${id}](work/epics/${id}-x/M-001.md) \`M-001\` https://x.example/M-001 UTF-8\n\`\`\`\nM-001\n\`\`\`\n`;
  const project = TestProject.create({
    'work/epics/E-01-till/epic.md': entityFile('E-01', 'Till', 'active', '', body('M-001')),
    'work/epics/E-01-till/M-001-scan.md': entityFile('M-001', 'Scan', 'draft', 'parent: E-01'),
    'work/gaps/archive/G-001-slow.md': entityFile('G-001', 'Slow', 'wontfix'),
    ...gap('G-0002', '', 'parked'),
  });
  expect(await project.refusal('rewidth --apply')).toMatchObject({ exit: 1 });
  expect(await project.ok('rewidth --apply --skip-checks')).toBe('aiwf rewidth: 2 rename(s), 2 body rewrite(s)\n');
  expect(project.read('work/epics/E-0001-till/epic.md')).toBe(
    entityFile('E-0001', 'Till', 'active', '', body('M-0001')),
  );
  expect(project.read('work/epics/E-0001-till/M-0001-scan.md')).toContain('parent: E-0001');
  expect(project.read('work/gaps/archive/G-001-slow.md')).toContain('id: G-001');
  expect(project.uncommitted()).toBe('');
});

describe('reallocate', () => {
  test('references, mentions, records and history follow the entity', async () => {
    const project = TestProject.create({
      ...epic('E-0001'),
      ...milestone('M-0001', 'E-0001'),
      'work/gaps/G-0001-gap.md': entityFile(
        'G-0001',
        'After M-0001',
        'open',
        'discovered_in: M-001',
        'M-001, not XM-0001.',
      ),
      ...fields('M-0001', 'owner: desk'),
      ...link('G-0001', 'informs', 'M-0001'),
      ...shipment('S-0001', 'queued', 'M-0001'),
    });
    await project.ok('promote M-0001 in_progress', 'reallocate M-0001');
    expect(project.read('work/gaps/G-0001-gap.md')).toBe(
      entityFile('G-0001', 'After M-0001', 'open', 'discovered_in: M-0002', 'M-0002, not XM-0001.'),
    );
    expect(project.read('work/epics/E-0001-epic/M-0002-step.md')).toContain('prior_ids:\n  - M-0001');
    expect(project.git('grep -h M-0002 -- .aiwf').split('\n')).toEqual(['to: M-0002', 'items: [M-0002]']);
    expect(project.has('.aiwf/fields/M-0002.yaml')).toBe(true);
    expect((await project.json('history M-0002')).result.events.map(({ verb }) => verb)).toEqual([
      'promote',
      'reallocate',
    ]);
    expect((await project.refusal('show M-0001')).stderr).toContain('renumbered to M-0002');
    expect(await project.errors()).toEqual([]);
  });

  test('of two holders it takes the one off the trunk, and only its records follow', async () => {
    const trunk = TestProject.create(epic('E-0001'));
    const branch = trunk.clone();
    await trunk.ok('add gap --title Theirs', 'link add G-0001 informs E-0001');
    await branch.ok('add gap --title Ours', 'link add G-0001 related_to E-0001');
    branch.git('fetch -q');
    expect(await branch.errors()).toMatchObject([{ code: 'ids-unique', subcode: 'trunk-collision' }]);
    branch.git('merge -q --no-edit origin/main');
    await branch.ok('reallocate G-0001');

    expect((await shown(branch, 'G-0002')).title).toBe('Ours');
    const { links } = (await branch.json('link list E-0001')).result;
    expect(links.flatMap(({ from, type, origin }) => (origin === 'link' ? `${from} ${type}` : [])).sort()).toEqual([
      'G-0001 informs',
      'G-0002 related_to',
    ]);
  });

  test("a contract's binding follows it", async () => {
    const binding = (id) =>
      `{id: ${id}, validator: v, schema: work/contracts/${id}-api/schema.json, fixtures: fixtures}`;
    const project = TestProject.create({
      'work/contracts/C-0001-api/contract.md': entityFile('C-0001', 'API', 'accepted'),
      'aiwf.yaml': `contracts:\n  validators: {v: {command: v}}\n  entries: [${binding('C-0001')}]\n`,
    });
    await project.ok('reallocate C-0001');
    expect(parse(project.read('aiwf.yaml')).contracts.entries).toEqual([parse(binding('C-0002'))]);
  });

  test('with no trunk to decide, it asks for a path', async () => {
    const project = TestProject.create({
      ...shipment('S-0001', 'shipped', '', 'a'),
      ...shipment('S-0001', 'queued', '', 'b'),
    });
    expect((await project.refusal('reallocate S-0001')).stderr).toContain(
      'aiwf reallocate .aiwf/shipments/S-0001-b.md',
    );
    expect((await project.refusal('reallocate work/gaps/G-0009.md')).stderr).toContain('no entity has the file');
    await project.ok('reallocate .aiwf/shipments/S-0001-b.md');
    expect(project.read('.aiwf/shipments/S-0002-b.md')).toContain('id: S-0002');
  });
});

describe('import', () => {
  const manifest = (...entries) => `version: 1\nentities:\n${entries.map((entry) => `  - {${entry}}\n`).join('')}`;
  const aGap = (id, more = '') => `kind: gap, id: ${id}, frontmatter: {title: New, status: open${more}}`;

  test('entries may refer to each other in any order', async () => {
    const entries = [
      'kind: milestone, id: auto, frontmatter: {title: Scan, status: draft, parent: E-07}, body: Text.',
      'kind: epic, id: E-07, frontmatter: {title: Till, status: active}',
      aGap('auto', ', discovered_in: M-0001'),
    ];
    const project = TestProject.create({ 'plan.yaml': manifest(...entries) });
    expect((await project.json('import plan.yaml')).metadata.entity_ids).toEqual(['E-0007', 'M-0001', 'G-0001']);
    expect(project.read('work/epics/E-0007-till/M-0001-scan.md')).toBe(
      entityFile('M-0001', 'Scan', 'draft', 'parent: E-0007', '\nText.'),
    );
  });

  test('JSON with a commit for each entity, replacing one that exists', async () => {
    const entities = ['G-0001', 'auto'].map((id) => ({
      kind: 'gap',
      id,
      frontmatter: { title: 1984, status: 'open' },
    }));
    const json = JSON.stringify({ version: 1, actor: 'human/importer', commit: { mode: 'per-entity' }, entities });
    const project = TestProject.create({ ...gap('G-0001'), 'plan.json': `\uFEFF${json}` });
    expect(await project.ok('import plan.json --on-collision update')).toBe(
      'aiwf import update gap G-0001 "1984"\naiwf import gap G-0002 "1984"\n',
    );
    expect(project.trailers()).toContain('aiwf-actor: human/importer');
    expect((await project.json('import plan.json --on-collision skip')).metadata.entity_ids).toEqual(['G-0003']);
  });

  const project = TestProject.create(gap('G-0001'));
  test.for([
    ['plan.txt', '', 2, 'ends in .yaml'],
    ['plan.json', '{', 2, 'not valid JSON'],
    ['plan.yaml', 'version: 2', 2, 'version must be 1'],
    ['plan.yaml', manifest(aGap('E-0001')), 2, 'entity 1: id must be auto or the id of a gap'],
    [
      'plan.yaml',
      manifest(aGap('auto'), aGap('auto', ', colour: red')),
      2,
      "entity 2: 'colour' is not a front matter key",
    ],
    ['plan.yaml', manifest('kind: milestone, id: auto, frontmatter: {title: A}'), 2, 'its parent must be an epic'],
    ['plan.yaml', manifest(aGap('G-0001')), 1, 'import-collision'],
    ['plan.yaml', manifest(aGap('G-0005'), aGap('G-005')), 1, 'import-duplicate-id'],
  ])('a bad manifest is refused, case %#', async ([file, text, exit, cause]) => {
    expect(await project.write(file, text).refusal(`import ${file}`)).toEqual({
      exit,
      stderr: expect.stringContaining(cause),
    });
  });
});
