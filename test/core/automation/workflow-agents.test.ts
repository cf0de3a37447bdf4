import { expect, test } from 'vitest';
import { usePath } from '../../support/path.ts';
import { isAlive, outputs, projectWith, runFlow, step } from '../../support/workflows.ts';

// Every agent here is a stand-in, on a PATH that has nothing else of that name.

const agent = (more = {}) => ({ type: 'agent', provider: 'claude', prompt: 'Go', on_success: 'done', ...more });
const says = (...events) => `printf '%s\\n' ${events.map((event) => `'${JSON.stringify(event)}'`).join(' ')}`;
const KEEPS_ITS_INPUT = `printf '%s\\n' "$@" > arguments; /bin/cat > prompt`;
const claudeSays = (result) => says({ type: 'result', result });

test.each([
  [
    'claude',
    '-p --output-format stream-json --verbose',
    { type: 'assistant', message: { content: [{ type: 'tool_use', name: 'ls' }] } },
    { type: 'result', result: 'All done', usage: { input_tokens: 1, cache_read_input_tokens: 9, output_tokens: 20 } },
  ],
  [
    'codex',
    'exec --json',
    { type: 'item.started', item: { type: 'command_execution', command: 'ls' } },
    { type: 'item.completed', item: { type: 'agent_message', text: 'All done' } },
    { type: 'turn.completed', usage: { input_tokens: 10, cached_input_tokens: 9, output_tokens: 20 } },
  ],
  [
    'gemini',
    '--output-format stream-json',
    { type: 'message', role: 'user', content: 'Go' },
    { type: 'tool_use', tool_name: 'ls' },
    { type: 'message', role: 'assistant', content: 'All ' },
    { type: 'message', role: 'assistant', content: 'done' },
    { type: 'result', stats: { total_tokens: 30 } },
  ],
  [
    'opencode',
    'run --format json',
    { type: 'tool_use', part: { tool: 'ls' } },
    { type: 'step_finish', part: { tokens: { total: 10 } } },
    { type: 'text', part: { text: 'All done' } },
    { type: 'step_finish', part: { tokens: { input: 5, output: 6, cache: { read: 9 } } } },
  ],
])('%s is given the prompt unchanged, and its answer and tokens are read', async (provider, words, ...events) => {
  usePath({ [provider]: `${KEEPS_ITS_INPUT}; ${says({ type: 'unheard-of' }, ...events)}` });
  const task = `--help '$(touch ran)' "\`x\`"\n{{env.HOME}}`;
  const project = projectWith(
    {
      ask: agent({ provider, prompt: null, prompt_file: 'ask.md', options: { model: 'small' }, on_success: 'tell' }),
      tell: step('echo {{states.ask.TokensUsed}}'),
    },
    { inputs: [{ name: 'task' }] },
    { '.aiwf/workflows/ask.md': 'Do {{inputs.task}}' },
  );
  const answer = await runFlow(project, { task });

  expect(outputs(answer)).toEqual(['All done', '30\n']);
  expect(answer.shown).toContain('→ ask\n  · ls\n  All done\n✓ ask\n');
  expect(project.read('prompt')).toBe(`Do ${task}`);
  expect(project.read('arguments').trim().replaceAll('\n', ' ')).toBe(`${words} --model small`);
});

test('aiwf.yaml adds options and providers', async () => {
  usePath({ claude: 'echo "$@"', mine: 'printf "[%s]" "$@"' });
  const providers = {
    claude: { options: { model: 'large', permission_mode: 'plan' } },
    mine: { command: ['mine', '--ask', '{{prompt}}'] },
  };
  const options = { model: '-x', add_dir: ['a', 'b'], quiet: true, loud: false };
  const states = { a: agent({ options, on_success: 'b' }), b: agent({ provider: 'mine', prompt: 'Go $(on)' }) };
  expect(outputs(await runFlow(projectWith(states, {}, { 'aiwf.yaml': { providers } })))).toEqual([
    '-p --output-format stream-json --verbose --model=-x --permission-mode plan --add-dir a --add-dir b --quiet',
    '[--ask][Go $(on)]',
  ]);

  const { error } = await runFlow(
    projectWith(states, {}, { 'aiwf.yaml': { providers: { mine: { command: 'mine' } } } }),
  );
  expect(error.message).toContain('aiwf.yaml: providers.mine.command must be a list');
});

test('an answer in JSON is taken out of its fence, and can be reached into', async () => {
  usePath({ claude: claudeSays('Here:\n```json\n{"faults": [{"line": 4}], "ok": false}\n```') });
  const transitions = [
    { when: 'not states.ask.Response.ok and states.ask.Response.faults[0].line == 4', goto: 'tell' },
  ];
  const states = {
    ask: agent({ output_format: 'json', transitions }),
    tell: step('echo {{states.ask.Response.faults}}'),
  };
  expect(outputs(await runFlow(projectWith(states)))).toEqual([
    '{"faults": [{"line": 4}], "ok": false}',
    '[{"line":4}]\n',
  ]);
});

test.each([
  [claudeSays('No'), { output_format: 'json' }, 'did not answer with JSON'],
  [says({ type: 'result', is_error: true, result: 'Out of credit' }), {}, 'failed: Out of credit'],
  ['exit 5', {}, 'failed with exit status 5'],
  ['/bin/sleep 600', { timeout: '50ms' }, 'ran past its timeout of 0.05 s'],
  ['true', { provider: 'codex' }, 'failed with exit status 127'],
])('an agent that does %j fails its step, and is tried again', async (script, more, message) => {
  usePath({ claude: script });
  const { exit, error, result } = await runFlow(projectWith({ ask: agent({ retry: { max_attempts: 2 }, ...more }) }));
  expect([exit, error.message, result.steps[0].attempts]).toEqual([1, `the step 'ask' ${message}`, 2]);
});

test('agents run side by side, and leave nothing running', async () => {
  usePath({ claude: '/bin/sleep 600 & echo $!', ps: 'exec /bin/ps "$@"' });
  const both = { type: 'parallel', parallel: ['a', 'b'], on_success: 'done' };
  const pids = outputs(await runFlow(projectWith({ both, a: agent(), b: agent() })));
  expect(pids).toEqual([expect.stringMatching(/^\d+$/), expect.stringMatching(/^\d+$/)]);
  expect(pids.filter(isAlive)).toEqual([]);
});
