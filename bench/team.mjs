// What working with others costs: a call to the MCP server, many idle branches, and an item of `aiwf work`.
import { Client } from '@modelcontextprotocol/sdk/client/index.js';
import { StdioClientTransport } from '@modelcontextprotocol/sdk/client/stdio.js';
import { inFloors, PROGRAM } from './measure.mjs';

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

/** For each command, its time with branches that have nothing new, over its time without them. */
export function measureIdleBranches({ run, time, aiwf }) {
  const [{ id }] = aiwf('list', '--kind=gap');
  const commits = run(['git', 'rev-list', `--max-count=${IDLE_BRANCHES}`, 'HEAD'])
    .stdout.toString()
    .trim()
    .split('\n');
  const update = (action) =>
    run(['git', 'update-ref', '--stdin'], {
      input: commits.map((commit, index) => `${action} refs/heads/idle/${index} ${commit}\n`).join(''),
    });
  return ['status', 'list --kind gap', `show ${id}`, 'queue', 'check', 'add gap --title=Tax --body=Lost.'].map(
    (command) => {
      const ratio = () => time(() => [process.execPath, PROGRAM, ...command.split(' ')]).ratio;
      const without = ratio();
      update('create');
      const among = ratio();
      update('delete');
      return { command, without, among };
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
