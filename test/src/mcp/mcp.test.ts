import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { InMemoryTransport } from '@modelcontextprotocol/sdk/inMemory.js';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createServer } from '../../../src/mcp/server.ts';
import { entityFile, PROGRAM, TestProject } from '../../support/project.ts';

const MILESTONE = 'work/epics/E-0001-loans/M-0001-desk.md';
const PLAN = {
  'work/epics/E-0001-loans/epic.md': entityFile('E-0001', 'Loans', 'active'),
  [MILESTONE]: entityFile('M-0001', 'Desk', 'draft', 'parent: E-0001\ntdd: none'),
  'work/gaps/G-0001-leak.md': entityFile('G-0001', 'Leak', 'open'),
};

async function clientOn(transport) {
  const client = new Client({ name: 'test', version: '1' });
  await client.connect(transport);
  onTestFinished(() => client.close());
  const call = async (name, input = {}) => {
    const { isError, content, structuredContent } = await client.callTool({ name: `aiwf_${name}`, arguments: input });
    expect(content[0].text.length).toBeLessThan(50_000);
    expect(JSON.parse(content[0].text)).toEqual(structuredContent);
    return { isError, ...structuredContent };
  };
  return { call, tools: (await client.listTools()).tools };
}

async function inProcess({ root }, set = undefined) {
  const [near, far] = InMemoryTransport.createLinkedPair();
  await createServer({ root, actor: 'ai/builder', principal: 'human/lead' }, set).connect(far);
  return clientOn(near);
}

test('an agent reads and stashes freely, and changes the plan once a human authorizes it', async () => {
  const project = TestProject.create(PLAN);
  const args = [PROGRAM, 'mcp', '--actor', 'ai/builder', '--principal', 'human/lead', '--root', project.root];
  const { call, tools } = await clientOn(
    new StdioClientTransport({ command: process.execPath, args, env: process.env }),
  );
  const toolNamed = (wanted) => tools.find(({ name }) => name === wanted);

  expect(toolNamed('aiwf_status').annotations.readOnlyHint).toBe(true);
  expect(toolNamed('aiwf_promote')).toMatchObject({
    annotations: { readOnlyHint: false },
    inputSchema: { required: ['id'], properties: { by_commit: { type: 'array' }, dry_run: { type: 'boolean' } } },
  });
  expect(JSON.stringify((await call('status')).result)).toContain('Desk');

  expect((await call('stash_add', { text: 'Fines', kind: 'feature' })).result.entry.text).toBe('Fines');
  expect(project.trailers()).toEqual([
    'aiwf-action: stash-add',
    'aiwf-agent: ai/builder',
    'aiwf-principal: human/lead',
  ]);

  const start = { id: 'M-0001', status: 'in_progress' };
  expect(await call('promote', start)).toMatchObject({
    isError: true,
    error: { error_code: 'USER.PROVENANCE.NO_SCOPE', hints: [expect.stringContaining('aiwf authorize')] },
  });

  await project.ok('authorize E-0001 --to ai/builder');
  const scope = project.head();
  expect((await call('promote', start)).isError).toBe(false);
  expect(project.trailers()).toEqual([
    'aiwf-verb: promote',
    'aiwf-entity: M-0001',
    'aiwf-actor: ai/builder',
    'aiwf-to: in_progress',
    'aiwf-principal: human/lead',
    'aiwf-on-behalf-of: human/dev',
    `aiwf-authorized-by: ${scope}`,
  ]);
  expect((await call('cancel', { id: 'G-0001' })).error.error_code).toBe('USER.PROVENANCE.OUT_OF_SCOPE');

  project.write(MILESTONE, project.read(MILESTONE).replace('Desk', 'Till'));
  expect((await call('show', { id: 'M-0001' })).result.title).toBe('Till');
  expect(await project.errors()).toEqual([]);
});

test('the server answers what it was asked before its input ended, then exits', async () => {
  const running = TestProject.create().spawn('mcp');
  running.child.stdin.end(
    `${JSON.stringify({ jsonrpc: '2.0', id: 1, method: 'tools/call', params: { name: 'aiwf_whoami' } })}\n`,
  );
  const { exit, stdout } = await running;
  expect([exit, JSON.parse(stdout).result.structuredContent.result.actor]).toEqual([0, 'ai/agent']);
});

test.each(['--actor human/dev', '--principal ai/other', '--actor builder'])(
  'it does not start with %s',
  async (flags) => {
    expect((await TestProject.empty().run(`mcp ${flags}`)).exit).toBe(2);
  },
);

test('the core tools are few and small, and take an item from claim to done in its own worktree', async () => {
  const project = TestProject.create(PLAN);
  await project.ok('authorize E-0001 --to ai/builder');
  const { call, tools } = await inProcess(project, 'core');
  expect([tools.length, JSON.stringify(tools).length < 8000]).toEqual([13, true]);
  expect((await call('prime')).result.ready).toMatchObject([{ id: 'M-0001' }]);

  const { path } = (await call('claim', { next: true, worktree: true })).result;
  await call('add_ac', { milestone: 'M-0001', title: ['Opens'] });
  await call('promote', { id: 'M-0001/AC-1', status: 'met' });
  expect((await call('promote', { id: 'm-1', status: 'done' })).isError).toBe(false);
  expect((await call('claims')).result.claims).toMatchObject([{ id: 'M-0001', actor: 'ai/builder', worktree: path }]);
  expect([new TestProject(path).subjects().length, project.subjects().length]).toEqual([6, 2]);
});

test('what is said of a tool is true, and names arguments and not flags', async () => {
  const { call, tools } = await inProcess(TestProject.create(PLAN));
  const named = (wanted) =>
    tools.filter(({ annotations }) => annotations.destructiveHint === wanted).map(({ name }) => name.slice(5));
  expect(named(false)).toEqual(['add', 'add_ac', 'stash_add', 'link_add', 'comment']);
  // A verb that joins this list is being handed to agents: is that meant?
  expect(named(true).sort()).toEqual([
    ...['cancel', 'claim', 'edit_body', 'link_remove', 'link_repair', 'milestone_depends_on', 'milestone_tdd', 'move'],
    ...['promote', 'queue_move', 'queue_promote', 'reallocate', 'release', 'rename', 'retitle', 'section_set', 'set'],
    ...['set_area', 'set_priority', 'stash_deliberate', 'stash_harvest', 'unarchive'],
  ]);
  expect(JSON.stringify(tools).match(/.{30}(?<!<!)--[a-z].{10}/g)).toBeNull();
  expect((await call('claim')).error.hints).toContain('Name a milestone or gap, or give `next`');
});

test('a long listing comes in pages, and a long text in pieces, with nothing lost', async () => {
  const body = 'A "ferry" \\ ⛴️🚢 is late.\n'.repeat(6000);
  const ids = Array.from({ length: 400 }, (_, n) => `G-${1000 + n}`);
  const gaps = ids.map((id, n) => [
    `work/gaps/${id}-late.md`,
    entityFile(id, 'Late '.repeat(15), 'open', '', `## Why\n\n${n ? '' : body}`),
  ]);
  const { call } = await inProcess(TestProject.create(Object.fromEntries(gaps)));
  async function pages(tool, input, more = null) {
    const { result, metadata } = await call(tool, { ...input, more });
    return [result, ...(metadata.cut ? await pages(tool, input, metadata.cut[0].more) : [])];
  }
  const listing = await pages('list', { kind: 'gap' });
  expect([listing.length > 1, listing.flat().map(({ id }) => id)]).toEqual([true, ids]);
  expect((await pages('section_get', { id: 'G-1000', name: 'Why' })).map(({ text }) => text).join('')).toBe(
    body.trim(),
  );
  expect((await call('list', { more: 'result/nothing@5' })).error.error_code).toBe('USER.INPUT.INVALID');
});

describe('what a client cannot do', () => {
  test('use a verb that is for humans, sweeps, edits contracts or runs commands', async () => {
    const { call, tools } = await inProcess(TestProject.empty());
    const withheld =
      /^aiwf_(authorize|undo|redo|archive|rewidth|import|migrate|classify|init|update|connect|git_hook|land|resolve|trust|work|plugin_(en|dis)able|telemetry_harvest|render|workflow_run|workspace_.*|stash_edit|shipment_ship|contract_(bind|verify|recipe_install))$/;
    expect(tools.filter(({ name }) => withheld.test(name))).toEqual([]);
    await expect(call('authorize', { id: 'E-0001' })).rejects.toMatchObject({ code: -32602 });
  });

  test('name an actor, a principal, a root or a file', async () => {
    const project = TestProject.create(PLAN);
    const { call, tools } = await inProcess(project);
    const offered = tools.flatMap(({ inputSchema }) => Object.keys(inputSchema.properties));
    expect(
      offered.filter((name) => /^(actor|principal|root|workspace|force|out|write|fixtures|.*file|.*path)$/.test(name)),
    ).toEqual([]);

    for (const [tool, input] of [
      ['stash_add', { text: 'x', actor: 'human/dev' }],
      ['stash_add', { text: 'x', principal: 'human/other' }],
      ['status', { root: project.root }],
      ['edit_body', { id: 'M-0001', body_file: 'aiwf.yaml' }],
      ['catalog', { out: 'catalog.json' }],
      ['doctor', { self_check: true }],
      ['render_roadmap', { write: true }],
    ]) {
      expect((await call(tool, input)).error.error_code).toBe('USER.INPUT.UNKNOWN_FLAG');
    }
    expect((await call('stash_add', { text: { nested: 1 } })).error.error_code).toBe('USER.INPUT.INVALID');
    expect([project.subjects().length, project.uncommitted()]).toEqual([1, '']);
  });

  test('have a body read as the name of a file, or link to a file elsewhere', async () => {
    const project = TestProject.create({ ...PLAN, 'notes.txt': 'Private' });
    const { call } = await inProcess(project);
    await project.ok('authorize E-0001 --to ai/builder');

    await call('edit_body', { id: 'M-0001', body: 'notes.txt', reason: null });
    await call('add_ac', { milestone: 'M-0001', title: ['Opens'], body: ['./notes.txt'] });
    const outside = TestProject.empty().write('notes.txt', 'Private').path('notes.txt');
    expect((await call('link_add', { from: 'M-0001', type: 'informs', to: outside })).isError).toBe(true);
    await call('retitle', { id: 'M-0001', title: 'Only a preview', dry_run: true });
    expect(project.read(MILESTONE)).toMatch(/---\nnotes.txt\n.*### AC-1 — Opens\n\n.\/notes.txt/s);
    expect(project.subjects()).toHaveLength(4);
  });
});

test("the catalog describes this project's own fields and templates, and the server's tools", async () => {
  const project = TestProject.create({
    'aiwf.yaml': "fields:\n  size:\n    values: [s, 'm|l']\n",
    '.aiwf/templates/gap.md': '## Steps\n',
  });
  const { result } = await project.json('catalog');
  const { tools } = await inProcess(project);

  expect(result.statuses.gap).toEqual({ open: ['addressed', 'wontfix'], addressed: [], wontfix: [] });
  expect(result.templates).toContainEqual({ kind: 'gap', body: '\n## Steps\n' });
  expect(result.commands.map(({ name }) => name)).toContain('mcp');
  expect(result.tools.map(({ name }) => name)).toEqual(tools.map(({ name }) => name));

  await project.ok('catalog --out docs/catalog.md', 'catalog --out catalog.json');
  expect(project.read('docs/catalog.md')).toBe(await project.ok('catalog --format=md'));
  expect(project.read('docs/catalog.md')).toContain('| `size` | enum | s, m\\|l |');
  expect(JSON.parse(project.read('catalog.json')).result).toEqual(result);
});
