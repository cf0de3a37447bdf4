import * as sqlite from '@photostructure/sqlite';
import { beforeAll, describe, expect, test } from 'vitest';
import { runVerb } from '../../../core/dispatch.ts';
import { runApart } from '../../../core/reports/search/query-process.ts';
import { runStatement } from '../../../core/reports/search/run-statement.ts';
import { entityFile, TestProject } from '../../support/project.ts';

const INDEX = '.git/aiwf/index.sqlite';
const TELEMETRY = '.aiwf/telemetry-sessions.jsonl';
const ENDLESS = 'WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n)';
const PLAN = {
  'aiwf.yaml': 'fields:\n  order: {type: int}\n',
  'work/epics/E-0001-loans/epic.md': entityFile('E-0001', 'Loans', 'proposed'),
  'work/epics/E-0001-loans/M-0001-desk.md': entityFile(
    'M-0001',
    'Desk',
    'draft',
    'parent: E-01\nacs:\n  - {id: AC-1, title: Lends, status: open}',
  ),
  'work/gaps/G-0001-tax.md': entityFile('G-0001', 'Update the tax', 'open', 'priority: high', '税金 is due\n'),
};

let project: TestProject;
const rows = async (sql, of = project) => (await of.json(['query', sql])).result.rows;

beforeAll(async () => {
  project = TestProject.create(PLAN);
  await project.ok('set G-0001 order=3 labels=a,b', 'link add G-0001 depends_on M-0001', 'stash add Mascot');
  await project.ok('shipment create --title Autumn --items G-0001', 'sync');
});

describe('the tables', () => {
  test.each([
    [
      'SELECT id, parent_id, archived FROM items WHERE parent_id NOT NULL',
      { id: 'M-0001', parent_id: 'E-0001', archived: 0 },
    ],
    [
      `SELECT priority, body, "order", labels FROM items WHERE title LIKE '%update%'`,
      { priority: 'high', body: '税金 is due\n', order: 3, labels: '["a","b"]' },
    ],
    [
      'SELECT criteria.id, link_type FROM criteria JOIN item_deps ON depends_on = milestone_id JOIN item_links ON source_id = item_id',
      { id: 'M-0001/AC-1', link_type: 'depends_on' },
    ],
    [
      'SELECT text, value FROM stash_entries, shipments, json_each(shipments.items)',
      { text: 'Mascot', value: 'G-0001' },
    ],
    [
      "SELECT position, actor, e.item_id, c.item_id FROM events e JOIN commit_links c USING (commit_sha) WHERE action = 'link-add' AND c.item_id LIKE 'M%'",
      { position: 3, actor: 'human/dev', item_id: 'G-0001', 'item_id:2': 'M-0001' },
    ],
  ])('%s', async (sql, row) => {
    expect(await rows(sql)).toEqual([row]);
  });

  test('are listed with their columns, and named when misspelt', async () => {
    expect(await project.ok('query --schema')).toMatch(
      /^items\n {2}id, kind, title, status, parent_id, priority, path, archived, body, labels, .*order\ncriteria\n/,
    );
    expect((await project.refusal("query 'SELECT * FROM item'")).stderr).toContain("Did you mean 'items'?");
    expect((await project.refusal('query')).stderr).toContain('<sql> must be given');
  });

  test('hold the last telemetry record of each key, and say what was skipped', async () => {
    const session = (total_tokens) => JSON.stringify({ record_type: 'session_summary', session_id: 's', total_tokens });
    const usage = (call_count) =>
      JSON.stringify({ record_type: 'tool_usage', session_id: 's', tool_name: 't', call_count });
    const own = TestProject.create({
      [TELEMETRY]: `\ufeff${[session(1), usage(2), '{"cut', '', session(3), usage(4)].join('\r\n')}`,
    });
    const sql = 'SELECT total_tokens, call_count FROM telemetry_sessions JOIN telemetry_tool_usage USING (session_id)';

    const { stdout, stderr } = await own.run('query -', { input: sql });
    expect(stdout).toBe('total_tokens  call_count\n3             4\n');
    expect(stderr).toContain('line 3: not a JSON object');
    own.git(`rm -q ${TELEMETRY}`);
    expect(await rows(sql, own)).toEqual([]);
  });
});

describe('a statement', () => {
  const run = (sql, file = project.path(INDEX)) => runStatement(sqlite, { file, sql, rowLimit: 2, byteLimit: 5000 });

  test.each([
    ['DELETE FROM criteria', 'only a statement that reads'],
    ['WITH x AS (SELECT 1) UPDATE criteria SET title = 1', 'only a statement that reads'],
    ['CREATE TEMP TABLE t (a)', 'only a statement that reads'],
    ["ATTACH ':memory:' AS other", 'only a statement that reads'],
    ['PRAGMA user_version = 3', 'only a statement that reads'],
    ["SELECT load_extension('x')", 'only a statement that reads'],
    ['VACUUM', 'only a statement that reads'],
    ["VACUUM INTO (SELECT ':memory:')", 'only a statement that reads'],
    ['BEGIN', 'only a statement that reads'],
    ["UPDATE items SET title = 'x'", 'only a statement that reads'],
    ['SELECT 1; DELETE FROM criteria', 'more than one statement'],
    ['SELECT ?', 'has a parameter'],
    [' -- nothing', 'no statement'],
    ['SELEC 1', 'syntax error'],
    ['SELECT zeroblob(6000)', 'too big'],
  ])('is refused: %s', (sql, message) => {
    expect(run(sql)).toEqual({ failure: 'refused', message: expect.stringContaining(message) });
  });

  test.each([
    ["/* a */ SELECT ';drop', '日本'; -- b", [[';drop', '日本']], false],
    [
      "SELECT 9007199254740993, 0.5, x'01ff', NULL, 1e999",
      [['9007199254740993', 0.5, '01ff', null, 'Infinity']],
      false,
    ],
    ['VALUES (1), (2)', [[1], [2]], false],
    [`${ENDLESS} SELECT i FROM n`, [[1], [2]], true],
    [`${ENDLESS} SELECT hex(zeroblob(2000)) FROM n`, [['0'.repeat(4000)]], true],
  ])('is answered: %s', (sql, rows, truncated) => {
    expect(run(sql)).toMatchObject({ rows, truncated });
  });

  test('tells a damaged index from a bad statement', () => {
    expect(run('SELECT * FROM items', project.path('work/gaps/G-0001-tax.md')).failure).toBe('damaged');
  });
});

describe('the limits', () => {
  test('500 rows, from the built program', async () => {
    const { result } = JSON.parse(
      (await project.spawn(['query', `${ENDLESS} SELECT i FROM n`, '--format=json'])).stdout,
    );
    expect([result.rows.length, result.truncated]).toEqual([500, true]);
  });

  test.each([
    ['count(*) FROM n', { seconds: 0.2, megabytes: 300 }, 'stopped after 0.2 seconds'],
    ['hex(zeroblob(100000)) FROM n ORDER BY -i', { seconds: 50, megabytes: 100 }, '100 MB of memory'],
  ])('an endless SELECT %s is stopped, and leaves no process', async (rest, limits, message) => {
    const statement = { file: project.path(INDEX), sql: `${ENDLESS} SELECT ${rest}`, rowLimit: 1, byteLimit: 1e6 };
    await expect(runApart(statement, limits)).rejects.toThrow(message);
    await expect.poll(() => process.getActiveResourcesInfo()).not.toContain('ProcessWrap');
  });

  test('a caller that gives up', async () => {
    const context = { cwd: project.root, root: project.root, signal: AbortSignal.abort() };
    await expect(runVerb('query', { sql: `${ENDLESS} SELECT count(*) FROM n` }, context)).rejects.toThrow('cancelled');
  });
});
