import { symlinkSync } from 'node:fs';
import { parse as parseJson } from 'jsonc-parser';
import { parse as parseToml } from 'smol-toml';
import { describe, expect, test } from 'vitest';
import { HOST_NAMES } from '../../../core/setup/connect/names.ts';
import { usePath } from '../../support/path.ts';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';

const server = (host, ...more) => ({
  command: 'aiwf',
  args: ['mcp', '--tools', 'core', '--actor', `ai/${host}`, ...more],
});
const hook = (host) => ({ type: 'command', command: `aiwf prime --host ${host}` });
const nested = (host) => ({ hooks: { SessionStart: [{ matcher: '', hooks: [hook(host)] }] } });
const ROOT = ['--root', expect.stringContaining('workspaceFolder')];
const GUIDE = expect.stringMatching(/aiwf claim.*aiwf promote.*aiwf land/s);

const FILES = {
  claude: {
    '.mcp.json': { mcpServers: { aiwf: server('claude') } },
    '.claude/settings.json': nested('claude'),
    'CLAUDE.md': GUIDE,
  },
  codex: {
    '.codex/config.toml': { mcp_servers: { aiwf: server('codex') } },
    '.codex/hooks.json': nested('codex'),
    'AGENTS.md': GUIDE,
  },
  cursor: {
    '.cursor/mcp.json': { mcpServers: { aiwf: server('cursor', ...ROOT) } },
    '.cursor/hooks.json': { version: 1, hooks: { sessionStart: [hook('cursor')] } },
    'AGENTS.md': GUIDE,
  },
  gemini: {
    '.gemini/settings.json': { mcpServers: { aiwf: server('gemini') }, ...nested('gemini') },
    'GEMINI.md': GUIDE,
  },
  vscode: {
    '.vscode/mcp.json': { servers: { aiwf: { type: 'stdio', ...server('vscode', ...ROOT) } } },
    '.github/hooks/aiwf.json': { hooks: { SessionStart: [hook('vscode')] } },
    '.github/copilot-instructions.md': GUIDE,
  },
};

function written(project) {
  const parsers = { json: JSON.parse, toml: parseToml, md: String };
  const paths = project.uncommitted().match(/(?<=^...).+/gm) ?? [];
  return Object.fromEntries(paths.map((path) => [path, parsers[path.split('.').at(-1)](project.read(path))]));
}

const agentRows = async (project) =>
  (await project.json('doctor')).result.rows
    .filter(({ label }) => label === 'agent')
    .map(({ state, text }) => `${state}: ${text}`);

describe('connect', () => {
  test.for(HOST_NAMES)("writes %s's files once, as doctor expects them, and removes them", async (host) => {
    usePath({ aiwf: '' });
    const project = TestProject.create();
    await project.ok(`connect ${host} --dry-run`);
    expect(written(project)).toEqual({});
    await project.ok(`connect ${host}`);
    expect(written(project)).toEqual(FILES[host]);
    expect(await project.ok(`connect ${host}`)).not.toMatch(/created|updated/);
    expect(await agentRows(project)).toEqual([`ok: ok (${host} is connected)`]);
    await project.ok(`connect ${host} --remove`);
    expect([written(project), await agentRows(project)]).toEqual([{}, []]);
  });

  const SETTINGS = `// Ours.
{
  "mcpServers": {
    // The database.
    "db": { "command": "db" } // Keep it.
  },
  "hooks": {
    "SessionStart": [
      { "hooks": [{ "command": "aiwf prime && make" }] }, /* last */
    ],
  }
}
`;
  test.for([
    ['with comments', SETTINGS],
    ['from Windows', `\uFEFF${SETTINGS.replaceAll('\n', '\r\n').replaceAll('  ', '\t')}`],
    ['with nothing but a comment', '{\n  // Later.\n}\n'],
  ])('settings %s come back byte for byte', async ([, text]) => {
    const project = TestProject.create({ '.gemini/settings.json': text, 'GEMINI.md': '# Ours\n\nBe brief.\n' });
    await project.ok('connect gemini');
    const errors = [];
    const settings = parseJson(project.read('.gemini/settings.json').trim(), errors, { allowTrailingComma: true });
    expect([errors, settings.mcpServers.aiwf, settings.hooks.SessionStart.at(-1).hooks]).toEqual([
      [],
      server('gemini'),
      [hook('gemini')],
    ]);
    await project.ok('connect gemini --remove');
    expect(project.git('diff')).toBe('');
  });

  test('the rest of a TOML file stays, wherever our table has come to be', async () => {
    const [before, after] = ['# Ours.\nmodel = "large"\n', '# The database.\n[mcp_servers.db]\ncommand = "db"\n'];
    const project = TestProject.create({ '.codex/config.toml': before });
    await project.ok('connect codex');
    project.write(
      '.codex/config.toml',
      `${project.read('.codex/config.toml')}\n[mcp_servers.aiwf.env]\nA = "b"\n\n${after}`,
    );
    await project.ok('connect codex --remove');
    expect(project.read('.codex/config.toml')).toBe(`${before}\n${after}`);
  });

  test.for([
    ['claude', '.claude/settings.json', '{\n"hooks": {,}', 'line 2'],
    ['claude', '.claude/settings.json', '{ "hooks": [] }', 'hooks should be an object'],
    ['codex', '.codex/config.toml', 'model = ', 'is not TOML'],
    ['codex', '.codex/config.toml', 'mcp_servers = { db = {} }', 'cannot edit'],
  ])('%s with a %s that holds %s changes nothing', async ([host, path, text, cause]) => {
    expect((await TestProject.create({ [path]: text }).refusal(`connect ${host}`)).stderr).toContain(cause);
  });

  test('VS Code is primed once, with or without Claude Code, and a shared guide stays while it is needed', async () => {
    const project = TestProject.create();
    const isPrimed = async (command) => (await project.ok(command)) && project.has('.github/hooks/aiwf.json');
    expect(await isPrimed('connect vscode')).toBe(true);
    expect(await isPrimed('connect claude')).toBe(false);
    expect(await isPrimed('connect claude --remove')).toBe(true);
    await project.ok('connect codex', 'connect cursor', 'connect codex --remove');
    expect(project.read('AGENTS.md')).toEqual(GUIDE);
  });

  test('a guide goes into the file that CLAUDE.md links to, and an entry of your own stays', async () => {
    const entry = '{ "mcpServers": { "aiwf": { "command": "npx" } } }';
    const project = TestProject.create({ 'AGENTS.md': 'Ours.\n', '.mcp.json': entry });
    symlinkSync('AGENTS.md', project.path('CLAUDE.md'));
    expect(await agentRows(project)).toEqual([expect.stringMatching(/^note: claude is partly connected/)]);
    await project.ok('connect claude');
    expect([project.read('AGENTS.md'), project.read('.mcp.json')]).toEqual([
      expect.stringMatching(/^Ours.\n\n<!--/),
      entry,
    ]);
    usePath();
    expect(await agentRows(project)).toEqual(['problem: claude needs aiwf, which is not on PATH']);
  });
});

describe('prime', () => {
  const AGENT = '--actor ai/claude --principal human/dev';
  const milestone = (n, criteria = 0) => {
    const acs = Array.from(
      { length: criteria },
      (_, c) => `\n  - { id: AC-${c + 1}, title: '${'"Ferry" '.repeat(10)}', status: ${c ? 'open' : 'met'} }`,
    );
    const more = `parent: E-0001\ntdd: none${criteria ? `\nacs:${acs.join('')}` : ''}`;
    return [`work/epics/E-0001-loans/M-00${n}-desk.md`, entityFile(`M-00${n}`, 'Desk '.repeat(40), 'draft', more)];
  };
  const plan = (milestones) =>
    TestProject.create({
      'work/epics/E-0001-loans/epic.md': entityFile('E-0001', 'Loans', 'active'),
      ...Object.fromEntries(milestones),
    });

  test('says what is held, with its open criteria, what is ready, and the scopes', async () => {
    const project = plan([milestone(10, 2), milestone(11), milestone(12)]);
    expect(await project.ok('prime --host claude')).toMatch(
      /hold nothing.*M-0010.*aiwf authorize <id> --to ai\/claude/s,
    );
    await project.ok('authorize E-0001 --to ai/claude', `claim M-0010 ${AGENT}`, `claim M-0011 --worktree ${AGENT}`);
    expect((await project.json('prime --host claude')).result).toMatchObject({
      held: [
        { id: 'M-0010', open_criteria: [{ id: 'AC-2' }] },
        { id: 'M-0011', worktree: expect.stringContaining('M-0011') },
      ],
      ready: [{ id: 'M-0012' }],
      scopes: [{ id: 'E-0001' }],
      text: expect.stringContaining('open: M-0010/AC-2'),
    });
  });

  test("fits a host's hook, in its form, however much there is", async () => {
    const project = plan(Array.from({ length: 12 }, (_, n) => milestone(10 + n, 40)));
    await project.ok('claim M-0010', 'claim M-0011', 'claim M-0012');
    const [claude, cursor, gemini] = await Promise.all(
      ['claude', 'cursor', 'gemini'].map((host) => project.ok(`prime --host ${host} --actor human/dev`)),
    );
    expect(claude).toMatch(/more: aiwf show M-0012.*more: aiwf queue.*aiwf land/s);
    expect([JSON.parse(cursor), JSON.parse(gemini)]).toEqual([
      { additional_context: claude },
      { hookSpecificOutput: { hookEventName: 'SessionStart', additionalContext: claude } },
    ]);
    expect(gemini.length).toBeLessThanOrEqual(4000);
  });

  test('is silent outside a project', async () => {
    for (const place of [TestProject.empty(), new TestProject(scratchFolder())])
      expect(await place.run('prime --host cursor')).toEqual({ exit: 0, stdout: '', stderr: '' });
  });
});
