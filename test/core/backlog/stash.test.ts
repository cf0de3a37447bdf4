import { describe, expect, test } from 'vitest';
import { entityFile, TestProject } from '../../support/project.ts';

const PLAN = {
  'work/epics/E-0001-loans/epic.md': entityFile('E-0001', 'Loans', 'proposed'),
  'work/epics/E-0001-loans/M-0001-desk.md': entityFile('M-0001', 'Desk', 'draft', 'parent: E-0001'),
};

const stash = async (project, text, ...flags) => (await project.json(['stash', 'add', text, ...flags])).result.entry.id;

describe('triage', () => {
  test('ideas are listed by priority, then oldest first', async () => {
    const project = TestProject.create();
    await stash(project, 'First');
    await stash(project, 'Second', '--kind', 'bug');
    await stash(project, 'Fire', '--priority', 'critical');

    const { result } = await project.json('stash list --group-by-priority');
    expect(result.entries.map(({ text }) => text)).toEqual(['Fire', 'First', 'Second']);
    expect(Object.keys(result.entries_by_priority)).toEqual(['urgent', 'medium']);
    expect(await project.ok('stash list --kind bug')).toMatch(/^ID.*\n\w{8} +medium +bug +0d +Second\n$/);
    expect(await project.ok('status')).toContain('Stash\n  3 ideas waiting');
    expect(project.trailers()).toEqual(['aiwf-action: stash-add', 'aiwf-actor: human/dev']);
  });

  test('an idea is edited, dropped and restored by a prefix of its id', async () => {
    const project = TestProject.create();
    const id = (await project.json('stash add -', { input: 'From a pipe\n' })).result.entry.id;
    const prefix = id.slice(0, 4).toLowerCase();

    await project.ok(`stash edit ${prefix} --priority high --text 'Reworded'`, `stash remove ${prefix}`);
    expect((await project.json('stash list')).result.entries).toEqual([]);
    expect((await project.refusal(`stash harvest ${id}`)).stderr).toContain('already removed');

    expect((await project.run(['stash', 'restore', ''])).stderr).toContain('no idea is named');
    await project.ok(`stash restore ${prefix}`);
    expect(await project.ok(`stash show ${prefix}`)).toMatch(/task · high · [\d-]+\n\nReworded\n/);
    expect(await project.ok(`stash edit ${id} --priority high`)).toContain('already');
    expect(project.subjects()).toHaveLength(5);
  });

  test('an agent adds an idea without a scope, and check accepts it', async () => {
    const project = TestProject.create();
    const id = await stash(project, 'Spotted', '--actor', 'ai/builder', '--principal', 'human/dev');

    expect(project.trailers()).toEqual([
      'aiwf-action: stash-add',
      'aiwf-agent: ai/builder',
      'aiwf-principal: human/dev',
    ]);
    expect(await project.errors()).toEqual([]);
    expect((await project.refusal(`stash remove ${id} --actor ai/builder --principal human/dev`)).exit).toBe(2);
  });
});

describe('harvest', () => {
  test.each([
    ['task', '', 'G-0001'],
    ['feature', '', 'E-0002'],
    ['bug', '--parent E-0001', 'M-0002'],
    ['task', '--as decision --parent M-0001', 'D-0001'],
    ['task', '--as adr', 'ADR-0001'],
    ['task', '--as ac --parent M-0001', 'M-0001/AC-1'],
  ])('a %s with "%s" becomes %s in one commit', async (kind, flags, id) => {
    const project = TestProject.create(PLAN);
    const idea = await stash(project, 'Print receipts. People ask for them daily.', '--kind', kind);

    const [{ artifact, entry }] = (await project.json(`stash harvest ${idea} ${flags}`)).result.results;
    expect(artifact).toMatchObject({ id, title: 'Print receipts' });
    expect(entry).toMatchObject({ removal_reason: 'harvested', harvested_artifact_id: id });
    expect(project.read(artifact.path)).toContain('People ask for them daily.');
    expect(project.subjects()).toHaveLength(3);
    expect(project.uncommitted()).toBe('');
    expect((await project.json('check --fast')).findings).toEqual([]);
  });

  test('headings and rules inside an idea open no section', async () => {
    const project = TestProject.create(PLAN);
    const idea = await stash(project, '---js\nRenewals\n---\n## Goal\n### AC-1\nEnd');

    const [{ artifact }] = (await project.json(`stash harvest ${idea} --parent E-0001 --title Renewals`)).result
      .results;
    expect(project.read(artifact.path).match(/^#.*/gm)).toEqual(['## Goal']);
    expect(project.read(artifact.path)).toContain('\\---js\nRenewals\n\\---\n\\## Goal\n\\### AC-1\nEnd');
  });

  test('a batch is all or nothing', async () => {
    const project = TestProject.create();
    const first = await stash(project, 'One', '--priority', 'low');
    await stash(project, 'Two', '--priority', 'low');

    expect((await project.refusal(`stash harvest ${first} ZZZZ`)).stderr).toContain('no idea is named ZZZZ');
    await project.ok('stash harvest --priority low');
    expect(project.trailers()).toEqual(expect.arrayContaining(['aiwf-entity: G-0001', 'aiwf-entity: G-0002']));
    expect(project.read('work/gaps/G-0002-two.md')).toContain('priority: low');
  });

  test('a deliberation informs what the idea becomes', async () => {
    const project = TestProject.create();
    const idea = await stash(project, 'Charge late fees');
    await project.ok(`stash deliberate ${idea}`, `stash deliberate ${idea}`, `stash harvest ${idea}`);

    const { links } = (await project.json('link list --type informs')).result;
    expect(links).toMatchObject([{ from: 'D-0001', to: 'G-0001', origin: 'link' }]);
    expect(project.subjects()).toHaveLength(4);
  });
});

describe('an idea that is already planned', () => {
  const GAP = 'work/gaps/G-0001-tax.md';
  const plan = (lineEnd = '\n') =>
    TestProject.create({
      [GAP]: entityFile('G-0001', 'Receipts lose the tax line', 'open').replaceAll('\n', lineEnd),
      'work/gaps/G-0002-ink.md': entityFile(
        'G-0002',
        'The printer runs dry',
        'open',
        '',
        '\nNo receipt, no tax line.\n',
      ),
    });
  const stashed = async (project, text) => (await project.json(['stash', 'add', text])).result.entry.id;

  test('has likely duplicates among entities and ideas, which a shared body does not make', async () => {
    const project = plan();
    const [idea, twin] = [
      await stashed(project, 'Tax line lost on a receipt'),
      await stashed(project, 'Receipt: tax line lost'),
    ];
    await project.ok(`stash remove ${twin}`);
    const { duplicates } = (await project.json(`stash duplicates ${idea}`)).result;
    expect(duplicates.map(({ id, status }) => `${id} ${status}`)).toEqual([`${twin} dropped`, 'G-0001 open']);
  });

  test.each(['\n', '\r\n'])('is folded into the entity, under one heading (%j)', async (lineEnd) => {
    const project = plan(lineEnd);
    const ids = [await stashed(project, 'First'), await stashed(project, '## Second'), await stashed(project, 'Third')];
    await project.ok(`stash harvest ${ids[0]} ${ids[1]} --into g-1`, `stash harvest ${ids[2]} --into G-0001`);
    const ending = 'Text.\n\n## From the stash\n\nFirst\n\n\\## Second\n\nThird\n';
    expect(project.read(GAP).endsWith(ending.replaceAll('\n', lineEnd))).toBe(true);
    expect(await project.ok(`stash show ${ids[2]}`)).toContain('harvested as G-0001');
    expect([project.trailers()[0], await project.errors()]).toEqual(['aiwf-verb: edit-body', []]);
  });

  test('is not folded and created at once', async () => {
    const project = plan();
    const { stderr } = await project.refusal(`stash harvest ${await stashed(project, 'One')} --into G-0001 --as gap`);
    expect(stderr).toContain('takes no --as');
  });
});
