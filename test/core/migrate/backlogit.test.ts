import { beforeAll, describe, expect, test } from 'vitest';
import { fixture, migrated, sourceFolder } from '../../support/migrate.ts';
import { TestProject } from '../../support/project.ts';

describe('a backlogit workspace', () => {
  let after: Awaited<ReturnType<typeof migrated>>;
  beforeAll(async () => {
    const project = TestProject.create({ 'aiwf.yaml': 'fields:\n  size: {values: [S, M, L]}\n' });
    after = await migrated(fixture('backlogit'), { project });
  });

  test('the status decides, then the status before archiving, and never the folder', () => {
    expect(after.fates).toEqual([
      '001-B: gap addressed',
      '001-DL: decision accepted',
      '001-F: epic active',
      '001-S: shipment queued',
      '001.001-F: epic active',
      '001.001.001-T: milestone in_progress',
      '001.001.001.001-ST: criterion met',
      '001.001.001.001.001-ST: criterion open',
      '001.001.002-T: milestone draft',
      '002-B: gap addressed',
      '002-F: epic done',
      '002-S: shipment shipped',
      '002.001-T: milestone done',
      '002.002-T: milestone cancelled',
      '003-S: shipment abandoned',
      '004-S: shipment active',
      '00C0FFEE: idea harvested',
      '20250101: idea removed',
      '12E45678: idea waiting',
    ]);
    expect(after.notes).toContain('002-F: archived with no earlier status, so taken as done');
  });

  test('marked sections get headings, and comments follow an item through its adoption', () => {
    expect(after.headings('001.001.001-T')).toEqual(['Goal', 'Acceptance criteria', 'Notes', 'Comments']);
    expect(after.text('001.001.001-T')).toContain('### AC-1 — Print the slip\n\nOn the small printer.');
    expect(after.text('001.001.001-T')).toContain('**reviewer, 2025-03-02**\n\nMind the holidays.');
  });

  test('fields carry over, those that the project declares among them', () => {
    expect(after.fields('001.001.001-T')).toMatchObject({
      priority: 'urgent',
      assignee: 'desk',
      references: ['docs/reserve.md'],
      size: 'M',
    });
    expect(after.fields('001.001.002-T').blocked).toBe('No mail server');
    expect(after.entity('001-B')).toMatchObject({ priority: 'high', addressed_by_commit: ['2e96791'] });
  });

  test('dependencies and links carry over in each of their forms', () => {
    const { idOf, entity, epicOf, links, result } = after;
    expect(epicOf('001.001.002-T').title).toBe('Reservations');
    expect(entity('001.001.002-T').depends_on).toEqual([idOf('001.001.001-T')]);
    expect(links.toSorted()).toEqual([
      `${idOf('001-DL')} informs ${idOf('001.001.001-T')}`,
      `${idOf('001.001-F')} related_to ${idOf('001-F')}`,
      `${idOf('001.001.002-T')} depends_on ${idOf('001-B')}`,
      `${idOf('001.001.002-T')} informs ${idOf('002-F')}`,
      `${result.containers.find(({ title }) => title === 'Finish Reservations').id} depends_on ${idOf('001.001-F')}`,
    ]);
  });

  test('a shipment keeps the members that it can have, and the others as text', () => {
    const { idOf, plan, project } = after;
    expect(plan.shipments.map(({ items }) => items)).toEqual([
      [idOf('001.001-F'), idOf('001.001.001-T')],
      [idOf('002.001-T'), idOf('002-F')],
      [idOf('002.001-T')],
      [idOf('001-F')],
    ]);
    expect(project.read(plan.shipments[0].path)).toContain(
      '- member 008-F\n    - member 001-DL\n    - depends_on 002-S',
    );
  });

  test('ideas keep their ids and point to what became of them, and telemetry comes along', () => {
    expect(after.plan.ideas).toMatchObject([
      { id: '12E45678', kind: 'task', priority: 'urgent', deliberation_id: after.idOf('001-DL') },
      { id: '00C0FFEE', archived: true, harvested_artifact_id: after.idOf('002-F') },
      { id: '20250101', archived: true, removal_reason: 'removed' },
    ]);
    expect(after.project.read('.aiwf/telemetry-sessions.jsonl')).toContain('session_summary');
  });

  test('a search finds an item by its old id', async () => {
    expect((await after.project.json('search 001.001.002-T')).result.hits[0].id).toBe(after.idOf('001.001.002-T'));
  });
});

test('malformed lines are reported, while old ids, orphans and huge ideas come in', async () => {
  const huge = 'word '.repeat(7000).trim();
  const source = sourceFolder({
    '.backlog/header-def.yaml': '',
    '.backlog/stash.jsonl': `{"id":"AAAAAAAA","text":"${huge}"}\n{"id":\n{"id":"BBBBBBBB"}\n{"id":"AAAAAAAA","text":"Twin"}`,
    '.backlog/logs/F015.jsonl': 'not json\n',
    '.backlog/active/F015.md': '---\nid: F015\ntitle: Old feature\nstatus: queued\n---\n',
    '.backlog/active/F015.T009.md': '---\nid: F015.T009\ntitle: "!!!"\nstatus: odd\nparent_id: F015\n---\n',
    '.backlog/done/ST1.md':
      '---\nid: ST1\ntitle: Orphan\nstatus: done\nlinks: [{target_id: F015, link_type: near}]\n---\n',
  });
  const { result, fates, plan, notes, text, links } = await migrated(source.root);
  expect(fates.slice(0, 3)).toEqual(['F015: epic proposed', 'F015.T009: milestone draft', 'ST1: milestone done']);
  expect(result.errors).toEqual(['stash.jsonl, line 2 is not a JSON object', 'stash.jsonl, line 3 has no text']);
  expect(plan.ideas.map((idea) => idea.text).toSorted()).toEqual(['Twin', huge]);
  expect(notes).toContain('logs/F015.jsonl, line 1: not a JSON object');
  expect(notes).toContain("the status 'odd' was taken as open");
  expect(text('F015.T009')).toMatch(/title: Untitled.*## Goal\n\n!!!/s);
  expect(links).toContain('M-0002 related_to E-0001');
});
