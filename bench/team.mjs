// What working with others costs: a call to the MCP server, many idle branches, and an item of `aiwf work`.
import { join } from 'node:path';
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { inFloors, median, PROGRAM } from './measure.mjs';

const IDLE_BRANCHES = 500;
const ITEMS_WORKED = 8;

export async function measureMcp({ root, runs }, { env, floor, aiwf }) {
  const [{ id }] = aiwf('list', '--kind=gap');
  const client = new Client({ name: 'bench', version: '1' });
  const args = [PROGRAM, 'mcp', '--actor=ai/bench', '--principal=human/dev'];
  await client.connect(new StdioClientTransport({ command: process.execPath, args, cwd: root, env }));
  const samples = [];
  while (samples.length < 3 * runs) {
    const started = performance.now();
    const { isError, content } = await client.callTool({ name: 'aiwf_show', arguments: { id } });
    if (isError) throw new Error(content[0].text);
    samples.push({ ms: performance.now() - started, unit: floor() });
  }
  await client.close();
  return inFloors(samples.slice(-runs));
}

/** Commands run in turn in two copies of the project, one of which has many branches with nothing new on them. */
export function measureIdleBranches({ root, scratch, runs }, { run, aiwf }) {
  const [{ id }] = aiwf('list', '--kind=gap');
  const copies = ['without', 'among'].map((name) => join(scratch, name));
  for (const cwd of copies) {
    run([
      'git',
      'clone',
      '--quiet',
      '--single-branch',
      '-c',
      'user.name=Dev',
      '-c',
      'user.email=dev@example.com',
      root,
      cwd,
    ]);
    run(['git', 'remote', 'remove', 'origin'], { cwd });
  }
  const commits = run(['git', 'rev-list', `--max-count=${IDLE_BRANCHES}`, 'HEAD'])
    .stdout.toString()
    .trim()
    .split('\n');
  const input = commits.map((commit, index) => `create refs/heads/idle/${index} ${commit}\n`).join('');
  run(['git', 'update-ref', '--stdin'], { cwd: copies[1], input });
  return ['status', 'list --kind gap', `show ${id}`, 'queue', 'check', 'add gap --title=Tax --body=Lost.'].map(
    (command) => {
      const samples = Array.from({ length: 2 * runs + 1 }, () =>
        copies.map((cwd) => run([process.execPath, PROGRAM, ...command.split(' ')], { cwd }).ms),
      );
      return { command, ratio: median(samples.map(([without, among]) => among / without)) };
    },
  );
}

/** The milliseconds for each item from claim to landing, with an agent that only closes it. */
export function measureWork({ run }) {
  const agent = 'aiwf promote "$AIWF_ITEM" addressed --by-commit HEAD';
  const { ms } = run([
    process.execPath,
    PROGRAM,
    'work',
    '--kind=gap',
    `--max-items=${ITEMS_WORKED}`,
    `--run=${agent}`,
  ]);
  return ms / ITEMS_WORKED;
}
