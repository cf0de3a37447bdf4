import { beforeAll, describe, expect, test } from 'vitest';
import {
  criteria,
  decision,
  epic,
  fields,
  gap,
  link,
  milestone,
  queued,
  shipment,
  shown,
  statuses,
} from '../../support/plan.ts';
import { entityFile, TestProject } from '../../support/project.ts';

const PLAN = {
  ...epic('E-0001', 'proposed'),
  ...milestone('M-0001', 'E-0001'),
  ...milestone('M-0002', 'E-0001'),
  ...gap('G-0001'),
  ...gap('G-0002'),
};

const showing = async (project, id = 'S-0001') => (await project.json(`shipment show ${id}`)).result;

test('a shipment is gathered, claimed and shipped, a commit for each step', async () => {
  const project = TestProject.create(PLAN);
  expect(await project.ok('shipment list')).toContain('No shipments');
  await project.ok("shipment create --title 'Spring' --items m-1,G-0001");
  expect(await project.ok('shipment claim s-1')).toBe('aiwf shipment claim S-0001\n  started   E-0001, M-0001\n');
  expect(await statuses(project, 'E-0001', 'M-0001', 'M-0002')).toEqual(['active', 'in_progress', 'draft']);
  expect(await project.ok('shipment add S-0001 E-0001,M-0002')).toContain('started   M-0002');

  const released = project.head();
  expect((await project.json('shipment ship S-0001')).result).toMatchObject({
    shipment_id: 'S-0001',
    shipment_status: 'shipped',
    archived_ids: ['G-0001', 'E-0001', 'M-0001', 'M-0002'],
    returned_ids: [],
    commit_sha: released,
  });
  expect(await statuses(project, 'E-0001', 'M-0001', 'G-0001')).toEqual(['done', 'done', 'addressed']);
  expect(project.read('work/gaps/archive/G-0001-gap.md')).toContain(released);
  expect(project.trailers().slice(0, 2)).toEqual(['aiwf-verb: promote', 'aiwf-action: shipment-ship']);
  expect(await project.ok('shipment list')).toBe('ID      STATUS   DONE  TITLE\nS-0001  shipped  3/3   Spring\n');
  expect([project.subjects().length, project.uncommitted(), await project.errors()]).toEqual([5, '', []]);
});

test('milestones that are untouched or promised elsewhere stay behind with their epic, for good', async () => {
  const project = TestProject.create({
    ...epic('E-0001'),
    ...milestone('M-0001', 'E-0001', 'in_progress'),
    ...milestone('M-0002', 'E-0001', 'draft'),
    ...milestone('M-0003', 'E-0001', 'in_progress'),
    ...shipment('S-0001', 'active', 'E-0001'),
    ...shipment('S-0002', 'active', 'M-0003'),
  });
  project.git('tag v1');
  const released = project.head();
  project.commitAll('Later work');

  expect(await project.ok('shipment ship S-0001 --sha v1')).toContain('closed    M-0001\n  returned  M-0002, M-0003\n');
  expect(await statuses(project, 'E-0001', 'M-0002', 'M-0003')).toEqual(['active', 'draft', 'in_progress']);

  await project.ok('promote E-0001 done --cascade');
  expect((await showing(project)).shipment).toMatchObject({ items: ['M-0001'], commit: released });
});

test('a returned member is blocked, and an abandoned shipment frees the rest', async () => {
  const project = TestProject.create({ ...PLAN, ...shipment('S-0001', 'active', 'G-0001, G-0002, M-0001, G-0099') });
  await project.ok("shipment return S-0001 G-0001 --reason 'No hardware'", 'shipment remove S-0001 M-0001 G-0099');

  expect((await showing(project)).shipment.items).toEqual(['G-0002']);
  expect((await shown(project, 'G-0001')).blocked).toBe('No hardware');
  expect(await queued(project, '--kind gap')).toEqual(['G-0002']);

  await project.ok('shipment abandon S-0001', 'shipment create --title 日本語 --items G-0002');
  expect(project.read('.aiwf/shipments/S-0002-shipment.md')).toBe(
    '---\nid: S-0002\ntitle: 日本語\nstatus: queued\nitems:\n  - G-0002\n---\n',
  );
  expect(await project.ok('show G-0002')).toMatch(/Shipments\n +S-0001 +abandoned .*\n +S-0002 +queued +日本語\n/);
});

describe('a plan with shipments in every state', () => {
  let project: TestProject;
  beforeAll(() => {
    project = TestProject.create({
      ...epic('E-0001'),
      ...milestone('M-0001', 'E-0001', 'in_progress', criteria('met', 'open')),
      ...milestone('M-0002', 'E-0001', 'done'),
      ...milestone('M-0003', 'E-0001', 'cancelled'),
      ...decision('D-0001'),
      ...gap('G-0001'),
      'work/gaps/G-0002-odd.md': entityFile('G-0002', '"<b>Bold</b> [link](x) *star* snake_case"', 'open'),
      ...gap('G-0003'),
      ...fields('G-0001', 'blocked: No hardware'),
      ...link('G-0002', 'depends_on', 'D-0001'),
      ...link('G-0002', 'depends_on', 'M-0001'),
      '.aiwf/shipments/S-0001-spring.md': entityFile(
        'S-0001',
        'Spring',
        'active',
        'items: [E-0001, G-0001, G-0002]',
        '\nFor the tills.\n',
      ),
      ...shipment('S-0002', 'queued', ''),
      ...shipment('S-0003', 'shipped', ''),
      ...shipment('S-0004', 'abandoned', ''),
      ...shipment('S-0005', 'active', ''),
      ...shipment('S-0006', 'lost', ''),
      ...shipment('S-0007', 'queued', '', 'ours'),
      ...shipment('S-0007', 'queued', '', 'theirs'),
      ...shipment('S-0008', 'active', 'G-0003'),
    });
  });

  test('show gives progress, what stands in the way, and release notes', async () => {
    expect(await project.ok('shipment show S-0001')).toMatchInlineSnapshot(`
      "S-0001 — Spring
      → active · 1 of 4 done · 1 under way · 2 blocked

      Members
        → E-0001    active       Epic E-0001
          → M-0001  in_progress  Step M-0001                              ACs 1/2
          ✓ M-0002  done         Step M-0002
          ✗ M-0003  cancelled    Step M-0003
        ○ G-0001    open         Gap G-0001
        ○ G-0002    open         <b>Bold</b> [link](x) *star* snake_case

      Before it can ship
        G-0001 is blocked: No hardware
        G-0002 waits for D-0001
        M-0001 has open criteria (AC-2)

      Release notes
        # Spring

        For the tills.

        ## Delivered

        - Epic E-0001 (E-0001)
          - Step M-0001 (M-0001)
          - Step M-0002 (M-0002)

        ## Fixed

        - Gap G-0001 (G-0001)
        - \\<b\\>Bold\\</b\\> \\[link\\](x) \\*star\\* snake_case (G-0002)
      "
    `);
    expect(await project.ok('shipment show S-0001 --format=md')).toBe((await showing(project)).release_notes);
  });

  test.each([
    [
      'shipment ship S-0001',
      /G-0001 is blocked: No hardware\n.*G-0002 waits for D-0001\n.*M-0001 has open criteria \(AC-2\)/,
    ],
    ['shipment ship S-0002', /cannot go from queued to shipped[\s\S]*shipment claim S-0002/],
    ['shipment ship S-0005', /nothing to ship/],
    ['shipment ship S-0008 --sha=--all', /no commit is named --all/],
    ['shipment claim S-0004', /cannot go from abandoned to active/],
    ['shipment abandon S-0003', /cannot go from shipped to abandoned/],
    ['shipment add S-0003 G-0003', /S-0003 was shipped/],
    ['shipment add S-0002 G-0001', /G-0001 is already in S-0001/],
    ['shipment create --title Again --items G-0001', /G-0001 is already in S-0001/],
    ['shipment add S-0002 D-0001', /D-0001 is a decision/],
    ['shipment remove S-0001 G-0099', /no entity is named G-0099/],
    ['shipment return S-0001 G-0003 --reason Late', /G-0003 is not in S-0001/],
    ["shipment return S-0001 G-0001 --reason ' '", /the reason is blank/],
    ['shipment show S-0019', /no shipment is named S-0019/],
    ['shipment show S-0006', /S-0006 cannot be loaded.*status must be one of/],
    ['shipment claim S-0007', /S-0007-ours.md and .*S-0007-theirs.md/],
    ['shipment claim S-0002 --actor ai/builder --principal human/dev', /only a human may/],
  ])('%s is refused', async (command, cause) => {
    expect(await project.refusal(command)).toEqual({ exit: 2, stderr: expect.stringMatching(cause) });
  });

  test.each([
    ['claim S-0001', 'S-0001 is already active'],
    ['ship S-0003', 'S-0003 is already shipped'],
    ['abandon S-0004', 'S-0004 is already abandoned'],
    ['add S-0001 G-0001', 'S-0001 already has G-0001'],
    ['remove S-0001 G-0003', 'S-0001 does not have G-0003'],
  ])('shipment %s has nothing to do', async (command, note) => {
    expect([await project.ok(`shipment ${command}`), project.subjects().length]).toEqual([`${note}\n`, 1]);
  });
});
