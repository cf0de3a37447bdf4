import { expect, test } from 'vitest';
import { epic, gap, milestone, queued, shown, statuses } from '../../support/plan.ts';
import { TestProject } from '../../support/project.ts';

const stash = async (project, text, flags = '') => (await project.json(`stash add '${text}' ${flags}`)).result.entry.id;

test('from ideas to a release, and back again', async () => {
  const project = TestProject.create();
  const step = async (...commands) => {
    for (const command of commands) {
      await project.ok(command);
      expect([command, await project.errors(), project.uncommitted()]).toEqual([command, [], '']);
    }
  };

  await step(
    "stash add 'Card payments' --kind epic --priority high",
    "stash add 'Tokenise cards'",
    "stash add 'Receipts lose the tax line' --kind bug --priority urgent",
    "stash add 'Which gateway?' --priority low",
  );
  await step(
    'stash harvest --priority high',
    'stash harvest --priority medium --parent E-0001',
    'stash harvest --priority urgent',
    'stash harvest --priority low --as decision',
    "add ac M-0001 --title 'Numbers are never logged'",
  );
  expect(await queued(project)).toEqual(['G-0001', 'M-0001']);

  await step('link add M-0001 depends_on D-0001', 'link add G-0001 depends_on M-0001');
  expect(await queued(project)).toEqual([]);
  await step('promote D-0001 accepted');
  expect(await queued(project)).toEqual(['M-0001']);
  await step('queue move M-0001 --top');
  expect(await queued(project, '--all')).toEqual(['M-0001', 'G-0001']);

  await step('shipment create --title Spring --items M-0001,G-0001', 'shipment claim S-0001');
  expect((await project.refusal('shipment ship S-0001')).stderr).toContain('M-0001 has open criteria (AC-1)');
  await step('promote M-0001/AC-1 met', 'shipment ship S-0001');
  expect(await statuses(project, 'M-0001', 'G-0001', 'E-0001')).toEqual(['done', 'addressed', 'active']);
  expect(await project.ok('shipment show S-0001 --format=md')).toMatch(
    /## Delivered\n\n- Tokenise cards \(M-0001\)\n\n## Fixed\n\n- Receipts lose the tax line \(G-0001\)\n$/,
  );

  await step('promote E-0001 done', 'archive --apply');
  expect((await shown(project, 'M-0001')).archived).toBe(true);

  await step('undo', 'undo', 'undo');
  expect(await queued(project, '--all')).toEqual(['M-0001', 'G-0001']);
  expect((await shown(project, 'G-0001')).shipments).toMatchObject([{ id: 'S-0001', status: 'active' }]);
});

const PLAN = {
  ...epic('E-0001'),
  ...milestone('M-0001', 'E-0001'),
  ...gap('G-0001'),
  ...gap('G-0002'),
  ...gap('G-0003'),
};

/** Two clones of one plan. The first plays the trunk, which the second has as its origin. */
function clones() {
  const first = TestProject.create(PLAN);
  return [first, first.clone()];
}

const merge = (project) => project.git('pull -q --no-rebase --no-edit');

test('two clones that each stash, link, rank and set fields merge without a conflict', async () => {
  const [first, second] = clones();
  await stash(first, 'Ours');
  await first.ok('link add G-0001 informs E-0001', 'queue move G-0001 --after G-0003', 'set G-0001 owner=a');
  await stash(second, 'Theirs');
  await second.ok('link add G-0002 informs E-0001', 'queue move M-0001 --before G-0003', 'set G-0002 owner=b');
  await second.ok('link add G-0001 informs E-0001');
  merge(second);

  expect(await queued(second)).toEqual(['G-0002', 'M-0001', 'G-0003', 'G-0001']);
  expect(await queued(second, '--where owner!=')).toEqual(['G-0002', 'G-0001']);
  expect((await second.json('stash list')).result.entries).toHaveLength(2);
  expect((await shown(second, 'E-0001')).links).toHaveLength(2);
  expect(await second.errors()).toEqual([]);
});

test.each(['before', 'after'])(
  'links, fields, ranks and shipments follow a reallocation %s the merge',
  async (when) => {
    const [first, second] = clones();
    await first.ok(
      'add gap --title Ours',
      'link add G-0004 informs G-0001',
      'shipment create --title Ours --items G-0004',
    );
    // One id has one fields file, so both holders can have fields only if the second is renumbered before they meet.
    if (when === 'before') await first.ok('set G-0004 owner=a');
    await second.ok(`stash harvest ${await stash(second, 'Theirs')}`, 'link add G-0002 depends_on G-0004');
    await second.ok('set G-0004 owner=b', 'queue move G-0004 --top', 'shipment create --title Theirs --items G-0004');

    if (when === 'before') second.git('fetch -q');
    else merge(second);
    expect((await second.errors()).map(({ code }) => code)).toContain('ids-unique');
    await second.ok('reallocate G-0004', 'reallocate S-0001');
    if (when === 'before') merge(second);

    expect(await shown(second, 'G-0005')).toMatchObject({
      title: 'Theirs',
      fields: { owner: 'b' },
      links: [{ from: 'G-0002', type: 'depends_on', to: 'G-0005' }],
      shipments: [{ id: 'S-0002', title: 'Theirs' }],
    });
    const ours = await shown(second, 'G-0004');
    expect(ours).toMatchObject({
      title: 'Ours',
      links: [{ to: 'G-0001' }],
      shipments: [{ id: 'S-0001', title: 'Ours' }],
    });
    expect(ours.fields?.owner).toBe(when === 'before' ? 'a' : undefined);
    expect(await queued(second)).toEqual(['G-0005', 'G-0001', 'G-0003', 'G-0004', 'M-0001']);
    expect((await second.json('stash list --all')).result.entries).toMatchObject([{ harvested_artifact_id: 'G-0005' }]);
    expect(await second.errors()).toEqual([]);
  },
);
