import fc from 'fast-check';
import { beforeAll, describe, expect, test } from 'vitest';
import { loadProject } from '../../../core/model/project/load.ts';
import { hasWordStarting } from '../../../core/model/query/body-words.ts';
import { completeQuery } from '../../../core/model/query/complete.ts';
import { loadFacts, type QueryFacts } from '../../../core/model/query/facts.ts';
import { compileQuery, draftQuery } from '../../../core/model/query/query.ts';
import { epic, fields, gap, milestone, queued, shipment } from '../../support/plan.ts';
import { entityFile, TestProject } from '../../support/project.ts';

const plan = () =>
  TestProject.create({
    'aiwf.yaml': 'fields:\n  points: {type: int}\n',
    ...epic('E-0001'),
    ...milestone('M-0001', 'E-0001', 'in_progress'),
    ...milestone('M-0002', 'E-0001', 'draft', 'depends_on: [M-0001]'),
    ...milestone('M-0003', 'E-0001', 'done'),
    'work/gaps/G-0001-a.md': entityFile(
      'G-0001',
      'Café till is slow',
      'open',
      'priority: high',
      '\nIn a worktree, 東京駅.\n',
    ),
    'work/gaps/G-0002-b.md': entityFile('G-0002', 'Worktrees in C++', 'open', 'priority: low', '\nSlow till. 京東\n'),
    ...gap('G-0003', 'discovered_in: M-0001'),
    'work/gaps/archive/G-0004-old.md': entityFile('G-0004', 'Old', 'wontfix'),
    ...fields('M-0001', 'labels: [Till, sales tax]\npoints: 13\nassignee: human/dev'),
    ...fields('G-0001', 'labels: [till]\npoints: 2\nassignee: dev'),
    ...fields('G-0003', 'assignee: ai/dev'),
    ...shipment('S-0001', 'queued', 'E-0001'),
  });

const listed = async (project, query, ...more) =>
  (await project.json(['list', `--query=${query}`, ...more])).result.map(({ id }) => id).join(' ');

describe('a query', () => {
  let project: TestProject;
  let facts: QueryFacts;
  beforeAll(async () => {
    project = plan();
    await project.ok("stash add 'Print a receipt' --kind bug --priority high");
    facts = await loadFacts(await loadProject(project.root), { me: true, bodies: true, dates: true });
  });

  test.each([
    ['worktree', 'G-0001 G-0002'],
    ['kind:gap priority:high worktree', 'G-0001'],
    ['title:worktree', 'G-0002'],
    ['CAFE', 'G-0001'],
    ['"till is"', 'G-0001'],
    ['c++', 'G-0002'],
    ['東京', 'G-0001'],
    ['kind:gap -worktree', 'G-0003'],
    ['g-4', 'G-0004'],
    ['id:m-3,g-1', 'G-0001 M-0003'],
    ['priority:high,low', 'G-0001 G-0002'],
    ['label:till', 'G-0001 M-0001'],
    ['labels:"sales tax"', 'M-0001'],
    ['@me', 'G-0001 M-0001'],
    ['@dev', 'G-0001 G-0003 M-0001'],
    ['assignee:ai/dev has:points', 'G-0001'],
    ['kind:gap no:assignee', 'G-0002'],
    ['points:>2', 'M-0001'],
    ['points:<=2', 'G-0001'],
    ['is:blocked', 'M-0002'],
    ['is:ready kind:milestone', 'M-0001'],
    ['is:archived', 'G-0004'],
    ['is:closed -is:archived', 'M-0003'],
    ['status:done', 'M-0003'],
    ['epic:e-1', 'E-0001 M-0001 M-0002'],
    ['shipment:s-1 -kind:epic', 'M-0001 M-0002'],
    ['discovered_in:m-1', 'G-0003'],
    ['kind:gap sort:priority', 'G-0001 G-0002 G-0003'],
    ['has:points sort:-points', 'M-0001 G-0001'],
    ['-kind:epic sort:kind,-id', 'G-0003 G-0002 G-0001 M-0002 M-0001'],
    ['https://example.org', ''],
  ])('%s finds %s', async (query, ids) => expect(await listed(project, query)).toBe(ids));

  test.each([
    ['stauts:open', /'stauts' is not a known field or key[\s\S]*Did you mean 'status'/],
    ['status:opne', /'opne' is not a known value of status[\s\S]*'open'/],
    ['is:', /is: needs a value/],
    ['points:many', /points takes a whole number/],
    ['closed:<soon', /closed takes an age or a day/],
    ['closed:2026-02-30', /closed takes an age or a day/],
    ['"never closed', /double quote/],
    ['sort:size', /not a known key to sort by/],
    ['-group:kind', /cannot be negated/],
  ])('%s is refused with its cause', async (query, cause) => {
    const { exit, stderr } = await project.refusal(['list', `--query=${query}`]);
    expect([exit, stderr]).toEqual([2, expect.stringMatching(cause)]);
  });

  test('narrows the queue, together with its other flags', async () => {
    expect(await queued(project, "--query '@dev sort:-id' --where labels!=till")).toEqual(['M-0001', 'G-0003']);
  });

  test('groups a list', async () => {
    expect(await project.ok("list --query 'kind:gap group:priority'")).toMatch(
      /high \(1\)\nG-0001.*\n\nlow \(1\)\nG-0002.*\n\nNo priority \(1\)\nG-0003/,
    );
  });

  test('matches ideas, and rows that are only text', () => {
    const [idea] = facts.project.ideas;
    const verdicts = (subject, ...queries) => queries.map((query) => compileQuery(facts, query).matches(subject));
    expect(verdicts(idea, 'kind:bug priority:high receipt created:<1d', 'is:archived')).toEqual([true, false]);
    expect(verdicts('Merge the Tills', 'till -sale', 'kind:gap')).toEqual([true, false]);
  });

  test.each([
    ['sta', 'status:'],
    ['word -la', 'word -labels:'],
    ['priority:low,h', 'priority:low,high'],
    ['label:sa', 'label:"sales tax"'],
    ['@m', '@me'],
    ['sort:-po', 'sort:-points'],
  ])('%s is completed to %s', (text, whole) => {
    const { start, end, options } = completeQuery(facts, text);
    expect(text.slice(0, start) + options[0].name + text.slice(end)).toBe(whole);
  });

  test('that is being typed leaves out a bad term, and names it once it cannot be completed', () => {
    const count = (query) => facts.project.entities.filter(query.matches).length;
    const [halfway, wrong] = [draftQuery(facts, 'kind:gap status:op'), draftQuery(facts, 'status:zz kind:gap')];
    expect([count(halfway), halfway.problem]).toEqual([4, undefined]);
    expect([count(wrong), wrong.problem]).toEqual([4, expect.stringContaining("'zz'")]);
  });

  test('that is being typed never throws', () => {
    const piece = fc.constantFrom(
      ...'- " : , @ < sort is has closed points constructor __proto__ g-1 é'.split(' '),
      ' ',
    );
    fc.assert(
      fc.property(fc.array(piece), (pieces) => {
        facts.project.entities.filter(draftQuery(facts, pieces.join('')).matches);
        expect(completeQuery(facts, pieces.join('')).start).toBeGreaterThanOrEqual(0);
      }),
    );
  });
});

test('the binary search of words agrees with a plain one', () => {
  const word = fc.stringMatching(/^[abc]{1,4}$/);
  fc.assert(
    fc.property(fc.uniqueArray(word), word, (words, start) => {
      expect(hasWordStarting(['', ...words.sort()].join(' '), start)).toBe(
        words.some((each) => each.startsWith(start)),
      );
    }),
  );
});

test('dates come from history, and follow it when it grows or is taken back', async () => {
  const project = plan();
  project.write('work/gaps/G-0003-gap.md', entityFile('G-0003', 'Gap', 'wontfix')).git('add -A');
  const message = 'Drop it\n\naiwf-verb: cancel\naiwf-entity: G-003\naiwf-actor: human/dev';
  project.git(['commit', '-q', '--date=2020-03-04T12:00:00', '-m', message]);
  expect(await listed(project, 'closed:2020-03-04')).toBe('G-0003');
  await project.ok('cancel G-0001', 'comment G-0003 Later');
  expect(await listed(project, 'closed:<30d')).toBe('G-0001');
  expect(await listed(project, 'closed:<2021-01-01 updated:<1h')).toBe('G-0003');
  project.git('reset -q --hard HEAD~2');
  await project.ok('comment G-0002 One', 'comment G-0002 Two');
  expect(await listed(project, 'updated:<1h', '--archived')).toBe('G-0002');
});

test("a project's own field keeps its name", async () => {
  const project = TestProject.create({
    'aiwf.yaml': 'fields:\n  group: {}\n  area: {}\n',
    ...gap('G-0001'),
    ...gap('G-0002'),
  });
  await project.ok('set G-0002 group=red area=north');
  expect(await listed(project, 'group:red area:north')).toBe('G-0002');
  expect(project.read('.aiwf/fields/G-0002.yaml')).toContain('area: north');
});

describe('a view', () => {
  test('is saved, opened with more terms, replaced and removed', async () => {
    const project = plan();
    await project.ok("view save 'My work' '@me sort:-id' --screen board");
    expect(project.read('.aiwf/views/my-work.yaml')).toMatch(/^version: 1\nquery: .@me sort:-id.\nscreen: board\n$/);
    expect(await listed(project, '', '--view=my-work')).toBe('M-0001 G-0001');
    expect(await queued(project, '--view my-work --query kind:gap')).toEqual(['G-0001']);
    await project.ok('view save my-work is:blocked');
    expect((await project.json('view list')).result.views).toMatchObject([{ query: 'is:blocked', screen: 'board' }]);
    await project.ok('view remove my-work');
    expect((await project.refusal('list --view my-work')).stderr).toContain("no view is named 'my-work'");
    expect([await project.errors(), project.uncommitted()]).toEqual([[], '']);
  });

  test('that is bad is not saved; one written by hand is named, and the others still open', async () => {
    const project = plan();
    expect((await project.refusal('view save bad size:3')).stderr).toContain("'size' is not a known");
    expect((await project.refusal('view save ../.. is:open')).stderr).toContain('letters or digits');
    project.write('.aiwf/views/good.yaml', 'query: is:open\n').write('.aiwf/views/stale.yaml', 'query: size:3\n');
    project.write('.aiwf/views/later.yaml', 'version: 2\nquery: a\n').write('.aiwf/views/torn.yaml', 'query: [\n');
    const { stdout, stderr } = await project.run('view list');
    expect([stdout, stderr]).toEqual([
      expect.stringContaining('good'),
      expect.stringMatching(/later.yaml[\s\S]*torn.yaml/),
    ]);
    expect((await project.refusal('list --view stale')).stderr).toContain(".aiwf/views/stale.yaml: 'size'");
  });
});
