import { beforeAll, describe, expect, test } from 'vitest';
import { changedFiles, decision, epic, fields, gap, link, milestone, shipment, shown } from '../../support/plan.ts';
import { TestProject } from '../../support/project.ts';

const PLAN = {
  'aiwf.yaml': `fields:
  points: {type: int, kinds: [gap]}
  risk: {values: [low, high], default: low, external_map: {high: P1}}
  areas: {type: list, values: [till, web], external_map: {till: POS}}
  team: {required: true, kinds: [epic]}
`,
  ...epic('E-0001'),
  ...milestone('M-0001', 'E-0001'),
  ...gap('G-0001'),
  ...gap('G-0002'),
  ...fields('E-0001', 'team: core'),
};

test('fields are set, shown, translated and filtered on', async () => {
  const project = TestProject.create(PLAN);
  await project.ok('set G-0001 points=+03 risk=high areas=till,web labels=a,b', 'set G-0001 labels+=c,a labels-=b');

  const own = { labels: ['a', 'c'], points: 3 };
  expect((await shown(project, 'G-0001')).fields).toEqual({ ...own, risk: 'high', areas: ['till', 'web'] });
  expect((await shown(project, 'G-0001 --external')).fields).toEqual({ ...own, risk: 'P1', areas: ['POS', 'web'] });
  expect(await project.ok('show G-0001')).toContain('Fields\n  labels  a, c\n  points  3\n');
  const listed = async (flags) => (await project.json(`list ${flags}`)).result.map(({ id }) => id);
  expect(await listed('--where points=3')).toEqual(['G-0001']);
  expect(await listed('--kind gap --where risk=low')).toEqual(['G-0002']);
  expect(await project.ok('set G-0001 points=3')).toContain('already');
});

test('a priority goes into front matter only where that has a key for it', async () => {
  const project = TestProject.create(PLAN);
  await project.ok('set G-0001 priority=critical');
  expect(changedFiles(project)).toEqual(['work/gaps/G-0001-gap.md']);
  await project.ok('set M-0001 priority=urgent');
  expect(changedFiles(project)).toEqual(['.aiwf/fields/M-0001.yaml']);
  expect((await project.json('list --priority urgent')).result.map(({ id }) => id)).toEqual(['G-0001', 'M-0001']);
});

test('a fields file is edited in place, and goes with its last key', async () => {
  const project = TestProject.create({
    ...PLAN,
    '.aiwf/fields/G-0001.yaml': '\uFEFF# Triaged\r\nsprint: 007 # a name\r\nowner: dev\r\n',
    ...fields('G-0002', 'retired: yes\nowner: dev'),
  });
  await project.ok(['set', 'G-0001', 'owner=@me: #1'], 'set G-0002 owner= --unset retired');

  expect(project.read('.aiwf/fields/G-0001.yaml')).toBe(
    '\uFEFF# Triaged\r\nsprint: 007 # a name\r\nowner: "@me: #1"\r\n',
  );
  expect((await shown(project, 'G-0001')).fields).toMatchObject({ sprint: '007', owner: '@me: #1' });
  expect(project.has('.aiwf/fields/G-0002.yaml')).toBe(false);
});

describe('a plan with declared fields', () => {
  let project: TestProject;
  beforeAll(() => {
    project = TestProject.create({ ...PLAN, ...fields('G-0002', 'owner: [') });
  });

  test('schema lists the fields of a kind', async () => {
    expect(await project.ok('schema gap')).toMatch(
      /points +int +only for gap\n +risk +enum +low, high · default low\n/,
    );
    expect(await project.ok('schema gap')).not.toContain('team');
    expect((await project.json('schema epic')).result.fields.at(-1)).toMatchObject({ name: 'team', required: true });
  });

  test.each([
    ['set G-0001 owner=dev pionts=3', "'pionts' is not a known field"],
    ['set G-0001 --unset pionts', "'pionts' is not a known field"],
    ['set G-0001 risk=huge', "'huge' is not a known value of risk"],
    ['set G-0001 areas+=app', "'app' is not a known value of areas"],
    ['set G-0001 points=1.5', "points takes a whole number, not '1.5'"],
    ['set G-0001 points+=1', 'is for lists'],
    ['set G-0001 points', 'is not key=value'],
    ['set G-0001 points=1 --unset points', 'both set and unset'],
    ['set G-0001', 'say which fields'],
    ['set M-0001 points=1', 'points is only for: gap'],
    ['set E-0001 --unset team', 'team is required'],
    ['set G-0002 owner=dev', '.aiwf/fields/G-0002.yaml'],
  ])('%s is refused', async (command, cause) => {
    expect(await project.refusal(command)).toEqual({ exit: 2, stderr: expect.stringContaining(cause) });
  });
});

describe('check', () => {
  const findingsIn = async (files) => {
    const project = TestProject.empty();
    for (const [path, text] of Object.entries({ ...PLAN, ...files })) project.write(path, text);
    return (await project.json('check --fast')).findings.map(
      ({ severity, code, subcode, message }) => `${severity} ${[code, subcode ?? []].flat().join('/')}: ${message}`,
    );
  };
  const idea = (folder, keys) => ({ [`.aiwf/${folder}/0A0B0C0D.md`]: `---\nid: 0A0B0C0D\n${keys}\n---\nText\n` });
  const declaring = (yaml) => ({ 'aiwf.yaml': `${PLAN['aiwf.yaml']}  ${yaml}\n` });

  test('sound records give no finding', async () => {
    const records = { ...fields('G-0001', 'rank: -1.5\nsource: {id: 7}'), ...link('G-0001', 'depends_on', 'M-0001') };
    const shipments = { ...shipment('S-0001', 'shipped', 'G-0001'), ...shipment('S-0002', 'queued', 'G-0001') };
    expect(await findingsIn({ ...records, ...shipments, '.aiwf/links/.gitkeep': '' })).toEqual([]);
  });

  test.each([
    [/^error record-unreadable.*merge conflict/, fields('G-0001', '<<<<<<< a\nowner: x\n=======\nowner: y\n>>>>>>> b')],
    [/^error record-unreadable.*type must be one of/, link('G-0001', 'likes', 'G-0002')],
    [/^error record-unreadable.*status must be one of/, shipment('S-0001', 'lost', '')],
    [/^error record-unreadable.*kind must be one of/, idea('stash', 'kind: wish')],
    [/^warning record-misnamed/, { '.aiwf/fields/G-0001.yml': 'owner: dev\n' }],
    [/^warning idea-dangling.*D-0009/, idea('stash', 'deliberation_id: D-0009')],
    [/^warning idea-duplicate/, { ...idea('stash', 'kind: bug'), ...idea('stash/archive', 'kind: bug') }],
    [/^error link-dangling.*G-0009 does not exist/, link('G-0001', 'informs', 'G-0009')],
    [/^error link-cycle/, link('G-0001', 'depends_on', 'G-0001')],
    [/^error fields-dangling: G-0009/, fields('G-0009', 'owner: dev')],
    [/^error fields-duplicate/, { ...fields('G-001', 'owner: a'), ...fields('G-0001', 'owner: b') }],
    [/^error field-value.*low, high, not 'huge'/, fields('G-0001', 'risk: huge')],
    [/^error field-value.*owner takes one value/, fields('G-0001', 'owner: [a, b]')],
    [/^error field-value.*rank takes a number/, fields('G-0001', 'rank: first')],
    [/^warning field-ignored.*'size' is not a known field/, fields('G-0001', 'size: 3')],
    [/^warning field-ignored.*not a field of a milestone/, fields('M-0001', 'points: 3')],
    [/^warning field-ignored.*front matter/, fields('G-0001', 'priority: high')],
    [/^warning field-required: E-0001 has no team/, fields('E-0001', 'owner: dev')],
    [/^error field-declaration.*size.type must be one of/, declaring('size: {type: float}')],
    [/^error field-declaration.*set for an enum/, declaring('size: {type: enum}')],
    [/^error field-declaration.*size.default/, declaring('size: {type: int, default: big}')],
    [/^error field-declaration.*another name/, declaring('status: {}')],
    [/^error field-declaration.*labels.type must be list/, declaring('labels: {type: string}')],
    [/^error shipment-member\/dangling.*G-0009/, shipment('S-0001', 'queued', 'G-0009')],
    [/^error shipment-member\/wrong-kind/, { ...decision('D-0001'), ...shipment('S-0001', 'queued', 'D-0001') }],
    [
      /^error shipment-duplicate-id/,
      { ...shipment('S-0001', 'queued', '', 'a'), ...shipment('S-0001', 'queued', '', 'b') },
    ],
    [
      /^error shipment-member\/two-shipments: S-0002 lists G-0001.*S-0001/,
      { ...shipment('S-0001', 'active', 'G-0001'), ...shipment('S-0002', 'queued', 'G-0001') },
    ],
  ])('finds %s', async (finding, files) => {
    expect(await findingsIn(files)).toEqual([expect.stringMatching(finding)]);
  });
});
