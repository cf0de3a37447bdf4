import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { append, claudeLine, codex, copilot } from '../../support/agent-logs.ts';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';

const PLAN = {
  'work/epics/E-0001-loans/epic.md': entityFile('E-0001', 'Loans', 'active'),
  'work/epics/E-0001-loans/M-0001-desk.md': entityFile('M-0001', 'Desk', 'draft', 'parent: E-0001'),
  'work/epics/E-0001-loans/M-0002-fees.md': entityFile('M-0002', 'Fees', 'draft', 'parent: E-0001'),
};
const DAY = 86_400;

let project: TestProject;
let root: string;
let logs: string;

beforeEach(() => {
  project = TestProject.create(PLAN);
  root = project.root;
  logs = scratchFolder('logs');
  for (const name of ['CLAUDE_CONFIG_DIR', 'CODEX_HOME', 'COPILOT_HOME']) vi.stubEnv(name, logs);
});

const claudeLog = (name = 'one') => join(logs, 'projects/any', `${name}.jsonl`);
const codexLog = (name) => join(logs, 'sessions/2026/03/02', `rollout-${name}.jsonl`);
const copilotLog = (name, home = logs) => join(home, 'session-state', name, 'events.jsonl');

const harvest = async () => (await project.json('telemetry harvest')).result;
const report = async (by) => (await project.json(`telemetry report --by ${by}`)).result;
const tokensBy = async (by) => (await report(by)).rows.map(({ key, total_tokens }) => `${key} ${total_tokens}`);

async function total() {
  await harvest();
  return (await report('day')).total;
}

describe("Claude Code's logs", () => {
  test('count each message once: not its copy in a sidechain, and at its largest', async () => {
    append(
      claudeLog('a/subagents/b'),
      claudeLine(root, 'm1', [10, 20, 30, 999], { isSidechain: true, gitBranch: 'x' }),
    );
    append(
      claudeLog(),
      claudeLine(root, 'm1', [10, 20, 30, 1]),
      claudeLine(root, 'm1', [10, 20, 30, 40], { tool: 'Bash' }),
      claudeLine(root, 'm1', [10, 20, 30, 7], { tool: 'Read' }),
      claudeLine(root, 'm2', [1, 0, 0, 0], { isSidechain: true }),
      claudeLine(root, 'm3', [500, 0, 0, 0], { model: '<synthetic>' }),
    );
    append(claudeLog('resumed'), claudeLine(root, 'm1', [10, 20, 30, 40], { sessionId: 'two', tool: 'Bash' }));

    expect(await total()).toEqual({
      ...{ total_tokens: 101, input_tokens: 11, cache_write_tokens: 20, cache_read_tokens: 30, output_tokens: 40 },
      ...{ model_calls: 2, tool_calls: 2, compactions: 0, sessions: 1 },
    });
    expect(await tokensBy('branch')).toEqual(['main 101']);
    expect(await tokensBy('tool')).toEqual(['Bash 100', 'Read 0', 'unattributed 1']);
  });

  test('are read past unknown, damaged and enormous lines', async () => {
    const good = claudeLine(root, 'm1', [1, 0, 0, 1]);
    append(
      claudeLog(),
      `\ufeff${JSON.stringify(good)}\r\n`,
      ['"assistant"\n', '{"type":"assistant","mess\n', '\n', { type: 'novelty', role: 'assistant' }],
      { ...good, message: 7 },
      claudeLine(root, 'm2', ['many', -5, null, 3]),
      claudeLine(root, 'm3', [9, 0, 0, 0], { timestamp: 'noon' }),
      { type: 'user', image: 'x'.repeat(5 * 2 ** 20) },
      claudeLine(root, 'm4', [0, 0, 0, 10]),
    );
    expect(await harvest()).toMatchObject({ total_tokens: 15, lines_skipped: 2 });
  });
});

describe("Codex's logs", () => {
  const parent = () => [
    ...codex.start(0, 'parent', root),
    codex.count(1, undefined),
    codex.tool(5, 'c1', 'shell'),
    codex.count(5, [100, 60, 10], [100, 60, 10]),
    codex.count(6, [100, 60, 10], [100, 60, 10]),
    codex.count(9, [300, 160, 30]),
  ];
  const fork = (replayedAt) => [
    ...codex.start(60, 'fork', root, { forked_from_id: 'parent' }),
    ...parent().map((line) => ({ ...line, timestamp: codex.count(replayedAt, undefined).timestamp })),
    codex.count(90, [1300, 160, 30], [1000, 0, 0]),
  ];

  test('count only when the total changes, and the cache once', async () => {
    append(codexLog('parent'), parent());
    expect(await total()).toMatchObject({ total_tokens: 330, input_tokens: 140, cache_read_tokens: 160 });
    expect(await tokensBy('tool')).toEqual(['shell 110', 'unattributed 220']);
  });

  test("leave out a fork's replay, however slow it was", async () => {
    append(codexLog('parent'), parent());
    append(codexLog('fork'), fork(70));
    expect(await total()).toMatchObject({ total_tokens: 1330, tool_calls: 1, sessions: 2 });
  });

  test("know a replay by its time where the parent's log is gone", async () => {
    append(codexLog('fork'), fork(60));
    expect(await total()).toMatchObject({ total_tokens: 1000, tool_calls: 0 });
  });

  test('count only the records of requests where there are any', async () => {
    append(codexLog('parent'), parent(), codex.record(9, 'r1', [7, 0, 1]), codex.record(9, 'r1', [7, 0, 1]));
    expect(await total()).toMatchObject({ total_tokens: 8, model_calls: 1 });
  });

  test('count once a log that was compressed and archived, and name one that is damaged', async () => {
    append(codexLog('parent'), parent());
    await harvest();
    append(codexLog('parent'), codex.count(20, [301, 160, 30]));
    const text = readFileSync(codexLog('parent'));
    // A Zstandard frame of one block that is stored as it is.
    const head = Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0x38, 0, 0, 0]);
    head.writeUIntLE(text.length * 8 + 1, 6, 3);
    mkdirSync(join(logs, 'archived_sessions'));
    writeFileSync(join(logs, 'archived_sessions/rollout-parent.jsonl.zst'), Buffer.concat([head, text]));
    writeFileSync(`${codexLog('damaged')}.zst`, text);
    rmSync(codexLog('parent'));

    const { result, findings } = await project.json('telemetry harvest');
    expect(result.total_tokens).toBe(1);
    expect(findings).toMatchObject([{ message: expect.stringContaining('rollout-damaged.jsonl.zst cannot be read') }]);
  });
});

describe("Copilot CLI's logs", () => {
  test('take shutdowns as running totals until one drops', async () => {
    append(copilotLog('a'), copilot.start('a', { cwd: root }), copilot.shutdown([100, 10, 50, 5]));
    await harvest();
    append(copilotLog('a'), copilot.shutdown([150, 10, 70, 9]), copilot.shutdown([20, 0, 0, 1]));
    expect(await total()).toMatchObject({ total_tokens: 180, input_tokens: 90, cache_read_tokens: 70 });
  });

  test('prefer the record of each request, once across sessions', async () => {
    const first = copilot.record('a', 1, [100, 0, 0, 5]);
    append(copilotLog('a'), copilot.start('a', { cwd: root }), first, copilot.tool('find', 'docs'));
    append(copilotLog('a'), copilot.shutdown([100, 0, 0, 5]));
    append(copilotLog('0'), copilot.start('0', { cwd: root }), first, copilot.record('0', 1, [1, 0, 0, 0]));
    await harvest();
    expect(await tokensBy('tool')).toEqual(['mcp__docs__find 105', 'unattributed 1']);
  });

  test('are ours without a folder if they name our remote, or are kept in the project', async () => {
    project.git('remote add origin git@example.com:town/library.git');
    const session = (path, id, repository, input) =>
      append(path, copilot.start(id, { repository }), copilot.shutdown([input, 0, 0, 0]));
    session(copilotLog('a'), 'a', 'Town/Library', 1);
    session(copilotLog('b'), 'b', 'town/pool', 10);
    session(copilotLog('c', project.path('.copilot')), 'c', undefined, 100);
    expect((await total()).total_tokens).toBe(101);
  });
});

describe('a harvest', () => {
  test("takes the sessions of this repository's worktrees, removed ones too, and no others", async () => {
    const [known, brief] = [project.addWorktree('known'), project.addWorktree('brief')];
    project.git(`worktree remove ${brief.root}`);
    await harvest();
    project.git(`worktree remove ${known.root}`);
    project.git('branch -D known');
    project.git('init -q --template= vendor');
    const places = {
      known: join(known.root, 'src'),
      brief: brief.root,
      inside: project.path('.claude/worktrees/gone'),
      nested: project.path('vendor'),
      neighbour: `${root}-2`,
      main: join(logs, 'deleted'),
    };
    for (const [gitBranch, cwd] of Object.entries(places))
      append(claudeLog(), claudeLine(cwd, gitBranch, [1, 0, 0, 0], { gitBranch }));
    await harvest();
    expect(await tokensBy('branch')).toEqual(['brief 1', 'inside 1', 'known 1']);
  });

  test('gives an item what its branch used while it was claimed, if nothing else was', async () => {
    async function atHour(hour, command) {
      vi.stubEnv('GIT_AUTHOR_DATE', `2026-03-02T${hour}:00:00Z`);
      await project.ok(command);
    }
    await atHour(10, 'claim M-0001');
    await atHour(12, 'claim M-0002');
    await atHour(14, 'promote M-0001 done');
    await atHour(16, 'release M-0002');
    await atHour(16, 'claim M-0002 --actor human/other');
    for (const index of [0, 1, 2, 3, 4])
      append(claudeLog(), claudeLine(root, `m${index}`, [10 ** index, 0, 0, 0], { second: index * 7200 }));
    await harvest();
    expect(await tokensBy('item')).toEqual(['M-0002 1000', 'M-0001 10', 'unattributed 10101']);
  });

  test('reads only what is new, and a cut-off line once it is whole', async () => {
    const last = `${JSON.stringify(claudeLine(root, 'm2', [10, 0, 0, 0]))}\n`;
    append(claudeLog(), claudeLine(root, 'm1', [1, 0, 0, 0]), last.slice(0, 50));
    expect(await harvest()).toMatchObject({ total_tokens: 1, lines_skipped: 0 });
    const head = project.head();
    expect(await harvest()).toMatchObject({ sessions: 0, bytes_read: 0 });
    expect(project.head()).toBe(head);

    append(claudeLog(), last.slice(50));
    expect(await harvest()).toMatchObject({ total_tokens: 10, bytes_read: last.length });
    rmSync(claudeLog());
    append(claudeLog(), ...['m3', 'm4', 'm5'].map((id) => claudeLine(root, id, [100, 0, 0, 0])));
    expect(await harvest()).toMatchObject({ total_tokens: 300 });
  });

  test('loses nothing when logs are deleted and its cache is damaged', async () => {
    append(claudeLog('early'), claudeLine(root, 'm1', [10, 0, 0, 0]));
    append(claudeLog('late'), claudeLine(root, 'm2', [1, 0, 0, 0]));
    await harvest();
    rmSync(claudeLog('early'));
    for (const file of project.caches()) writeFileSync(file, 'Not what it should be. '.repeat(99));
    expect((await total()).total_tokens).toBe(11);
  });

  test('stores no text and no path, in the repository or in its cache', async () => {
    const cwd = project.path('SECRET');
    append(claudeLog('SECRET'), claudeLine(cwd, 'm1', [1, 0, 0, 0], { tool: 'Read', model: '/SECRET/model.gguf' }));
    append(claudeLog(), claudeLine(cwd, 'm2', [1, 0, 0, 0], { sessionId: '../../up' }));
    append(codexLog('a'), codex.start(0, 'a', cwd), codex.tool(1, 'c', 'shell'), codex.count(2, [1, 0, 0]));
    append(copilotLog('b'), copilot.start('b', { cwd }), copilot.tool('view'), copilot.shutdown([1, 0, 0, 0]));
    expect(await harvest()).toMatchObject({ sessions: 4 });

    expect(readdirSync(project.path('.aiwf/telemetry'))).toHaveLength(4);
    const stored = project.git('log -p') + project.caches().map((file) => readFileSync(file, 'latin1'));
    for (const text of ['SECRET', root, logs]) expect(stored).not.toContain(text);
    expect(project.uncommitted()).toBe('');
    expect(await project.errors()).toEqual([]);
  });

  test('leaves alone a record that it cannot read, and says so', async () => {
    project.write('.aiwf/telemetry/claude-one.json', '{"version": 2}').commitAll();
    append(claudeLog(), claudeLine(root, 'm1', [1, 0, 0, 0]));
    for (const command of ['telemetry harvest', 'telemetry report', "query 'SELECT * FROM telemetry_sessions'"])
      expect((await project.run(command)).stderr).toContain('claude-one.json was written by a later release');
    expect(project.read('.aiwf/telemetry/claude-one.json')).toBe('{"version": 2}');
  });
});

describe('what was recorded', () => {
  beforeEach(async () => {
    const line = (id, tokens, gitBranch, more = {}) => claudeLine(root, id, tokens, { gitBranch, ...more });
    append(
      claudeLog(),
      line('m1', [1000, 0, 200, 30], 'milestone/M-0001-desk', { tool: 'mcp__aiwf__show' }),
      line('m2', [0, 0, 0, 400], 'milestone/M-0002-fees', { second: DAY, model: 'haiku' }),
      line('m3', [5000, 0, 0, 0], 'main', { second: DAY, sessionId: 'two' }),
    );
    await harvest();
  });

  test('adds up by each grouping, and spreads nothing', async () => {
    expect(await tokensBy('item')).toEqual(['M-0001 1230', 'M-0002 400', 'unattributed 5000']);
    expect(await tokensBy('epic')).toEqual(['E-0001 1630', 'unattributed 5000']);
    expect(await tokensBy('model')).toEqual(['opus 6230', 'haiku 400']);
    expect(await tokensBy('day')).toEqual(['2026-03-02 1230', '2026-03-03 5400']);
    expect(await project.ok('telemetry report')).toMatch(/^M-0001 Desk +1230 +1000 +0 +200 +30 +1$/m);
    expect((await project.run('telemetry report', { columns: 80 })).stdout).toMatch(/M-0001 Desk +1\.23K +1 .*█{4}/);
  });

  test('is shown with its item, also after a renumbering', async () => {
    expect(await project.ok('show E-0001')).toContain('Usage\n  1.63K tokens in 1 session\n');
    await project.ok('reallocate M-0002');
    expect((await project.json('show M-0003')).result.usage.total_tokens).toBe(400);
  });

  test('fills the SQL tables', async () => {
    const rows = async (sql) => (await project.json(['query', sql])).result.rows;
    expect(await rows('SELECT * FROM telemetry_sessions JOIN telemetry_tool_usage USING (session_id)')).toMatchObject([
      { prompt_tokens: 1200, completion_tokens: 430, cached_tokens: 200, server_name: 'aiwf', tool_name: 'show' },
    ]);
    await project.ok('undo');
    expect(await rows('SELECT * FROM telemetry_sessions')).toEqual([]);
  });
});
