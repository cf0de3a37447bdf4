import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { runVerb } from '../../../core/dispatch.ts';
import { entityFile, TestProject } from '../../support/project.ts';
import {
  FLOW,
  folderWith,
  isAlive,
  outputs,
  projectWith,
  run,
  runFlow,
  step,
  trace,
  workflow,
} from '../../support/workflows.ts';

describe('values', () => {
  test('an input reaches a command unchanged, bare and in either quotes, and so does an output', async () => {
    const value = `a b'$(echo c)"; d`;
    const states = {
      first: step(`printf '%s\\n' {{.inputs.x}} "{{.inputs.x}}" '{{.inputs.x}}'`, { on_success: 'second' }),
      second: step('printf %s {{states.first.output}}'),
    };
    const thrice = [value, value, value].join('\n');
    expect(outputs(await run(states, { inputs: [{ name: 'x' }] }, { x: value }))).toEqual([`${thrice}\n`, thrice]);
  });

  test('output is cut at 10 MB, and what is kept can still be passed on', async () => {
    const states = {
      flood: step("head -c 11000000 /dev/zero | tr '\\0' x", { on_success: 'count' }),
      count: step('printf %s {{states.flood.Output}} | tail -c 16'),
    };
    const project = projectWith(states);
    const { result } = await runVerb('workflow run', { name: 'flow' }, { cwd: project.root, root: project.root });
    expect(result.steps[0].output).toHaveLength(10 * 1024 * 1024 + '\n[cut at 10 MB]'.length);
    expect(result.steps[1].output).toBe('x\n[cut at 10 MB]');
  });

  test('all bad inputs are reported together', async () => {
    const inputs = [
      { name: 'who', required: true },
      { name: 'n', type: 'integer' },
      { name: 'low', type: 'integer', validation: { min: 1 } },
      { name: 'high', type: 'integer', validation: { max: 9 } },
      { name: 'on', type: 'boolean' },
      { name: 'size', required: true, validation: { enum: ['s', 'm'] } },
      { name: 'TOKEN', validation: { pattern: '^t' } },
      { name: 'notes', validation: { file_extension: '.md' } },
      { name: 'file', validation: { file_exists: true } },
    ];
    const given = { woh: 1, n: 1.5, low: 0, high: 10, on: 'maybe', size: 'xl', TOKEN: 'hush', notes: 'a', file: 'b' };
    const { exit, error } = await run({ a: step('true') }, { inputs }, given);

    expect([exit, error.error_code]).toEqual([2, 'USER.INPUT.MISSING_INPUT']);
    expect(error.message.split('; ')).toHaveLength(10);
    expect(error.message).not.toContain('hush');
    expect(error.hints.at(-1)).toBe('For example: aiwf workflow run flow --input who=<string> --input size=s');
  });

  test('a secret is masked wherever it could show', async () => {
    const project = projectWith(
      {
        a: step('echo {{inputs.API_KEY}}; echo {{inputs.API_KEY}} >&2; false', {
          on_failure: { message: '{{inputs.API_KEY}}' },
        }),
      },
      {
        inputs: [{ name: 'API_KEY', default: 'hush\nmum' }],
        hooks: { workflow_error: [{ log: '{{inputs.API_KEY}}' }] },
      },
    );
    for (const command of ['run flow', 'run flow --format=json', 'run flow --dry-run', 'show flow --format=json']) {
      const { stdout, stderr } = await project.run(`workflow ${command}`);
      expect(stdout + stderr).toContain('***');
      expect(stdout + stderr).not.toMatch(/hush|mum/);
    }
  });

  test('a dry run lists the commands and runs none', async () => {
    const project = projectWith(
      { a: step('touch {{inputs.x}}', { on_failure: 'b' }), b: step('echo {{states.a.Stderr}}') },
      { inputs: [{ name: 'x', default: 'ran' }], hooks: { workflow_start: [{ command: 'touch ran' }] } },
    );
    expect(await project.ok('workflow run flow --dry-run')).toMatch(
      /^a\n {2}touch ran\nb\n {2}echo \{\{states.a.Stderr\}\}\n/,
    );
    expect(project.has('ran')).toBe(false);
  });
});

describe('the way through', () => {
  test('the first transition that holds wins, then on_success or on_failure', async () => {
    const states = {
      a: step('exit 3', {
        transitions: [
          { when: 'states.a.ExitCode == 2', goto: 'done' },
          { when: 'states.a.exit_code == 3', goto: 'b' },
          { goto: 'done' },
        ],
      }),
      b: step('false', { continue_on_error: true, on_success: 'c' }),
      c: step('exit 4', { transitions: [{ when: 'env.UNSET_HERE', goto: 'done' }], on_failure: 'd' }),
      d: step('echo {{workflow.Name}} {{error.State}} {{error.ExitCode}}', {
        on_success: { message: 'Said {{states.d.Output}}' },
      }),
    };
    const { exit, stdout, stderr } = await projectWith(states).run('workflow run flow');
    expect([exit, stdout]).toEqual([0, 'Said flow c 4\n']);
    expect(stderr).toMatch(/^→ a\n✗ .*\n→ b\n✗ .*\n→ c\n✗ .*\n→ d\n {2}flow c 4\n✓ d\n$/);
  });

  test.each([
    [step('no-such-command-here'), 'EXECUTION.COMMAND.FAILED', 'installed'],
    [step('./aiwf.yaml'), 'EXECUTION.COMMAND.FAILED', 'permissions'],
    [step('exit 130'), 'EXECUTION.COMMAND.FAILED', 'interrupted'],
    [step('kill -9 $$'), 'EXECUTION.COMMAND.FAILED', 'killed'],
    [step('echo no disk >&2; exit 7'), 'EXECUTION.COMMAND.FAILED', 'exited with 7, and its last words were: no disk'],
    [step('echo {{env.UNSET_HERE}}/cache'), 'EXECUTION.COMMAND.FAILED', 'Set it'],
    [step('true', { dir: 'absent' }), 'EXECUTION.COMMAND.FAILED', "the project's root"],
    [step('true', { on_success: { message: 'No', status: 2 } }), 'EXECUTION.WORKFLOW.FAILED', ''],
  ])('%j fails the run with a hint', async (failing, code, hint) => {
    const { exit, result, error } = await run({ a: failing });
    expect([exit, result.status, error.error_code]).toEqual([1, 'failure', code]);
    expect(error.hints.join()).toContain(hint);
  });

  test('a run stops at 1,000 steps', async () => {
    const { result, error } = await run({ a: step('true', { dir: 'absent', on_failure: 'a' }) });
    expect([result.steps.length, error.message]).toEqual([1000, 'the run was stopped after 1000 steps']);
  });

  test.each([
    [{ max_attempts: 5, initial_delay: '1ms' }, 3, 'success'],
    [{ max_attempts: 2, retryable_exit_codes: [1] }, 2, 'failure'],
    [{ max_attempts: 5, retryable_exit_codes: [75] }, 1, 'failure'],
  ])('a step that works the third time, with the retry %j', async (retry, attempts, status) => {
    const { result } = await run({ a: step('echo >> tries; test $(wc -l < tries) -eq 3', { retry }) });
    expect(result.steps).toMatchObject([{ attempts, status }]);
  });

  test.each([
    ['all_succeed', ['true', 'false', 'true'], 'failure', ['a success', 'b failure', 'c success']],
    ['best_effort', ['false', 'false', 'false'], 'success', ['a failure', 'b failure', 'c failure']],
    ['any_succeed', ['false', 'true', 'true'], 'success', ['a failure', 'b success']],
    ['any_succeed', ['false', 'false', 'false'], 'failure', ['a failure', 'b failure', 'c failure']],
  ])('%s of %j is a %s', async (strategy, [a, b, c], status, expected) => {
    const all = { type: 'parallel', parallel: ['a', 'b', 'c'], strategy, max_concurrent: 1, on_success: 'done' };
    const answer = await run({ all, a: step(a), b: step(b), c: step(c) });
    expect([answer.result.status, trace(answer)]).toEqual([status, expected]);
  });

  test('branches run at the same time, and the first success of any_succeed ends the rest', async () => {
    const all = { type: 'parallel', parallel: ['slow', 'quick'], strategy: 'any_succeed', on_success: 'done' };
    expect(trace(await run({ all, slow: step('sleep 600'), quick: step('true') }))).toEqual([
      'quick success',
      'slow cancelled',
    ]);
  });

  test.each([
    [{}, 0, 'start pre step post end'],
    [{ step: 'false' }, 1, 'start pre step post error'],
    [{ start: 'false' }, 1, 'start error'],
    [{ pre: 'false' }, 1, 'start pre error'],
    [{ post: 'false', end: 'false' }, 0, 'start pre step post end'],
  ])('hooks, when %j', async (failing, expectedExit, order) => {
    const note = (name) => `echo ${name} >> log; ${failing[name] ?? 'true'}`;
    const hook = (name) => [{ command: note(name) }];
    const project = projectWith(
      { a: step(note('step'), { hooks: { pre: hook('pre'), post: hook('post') } }) },
      { hooks: { workflow_start: hook('start'), workflow_end: hook('end'), workflow_error: hook('error') } },
    );
    const { exit } = await runFlow(project);
    expect([exit, project.read('log').trim().replaceAll('\n', ' ')]).toEqual([expectedExit, order]);
  });

  test('steps come from templates and scripts', async () => {
    const project = folderWith({
      [FLOW]: workflow(
        {
          a: { use_template: 'outer', parameters: { who: "{{inputs.x}}'s" }, on_success: 'b' },
          b: step(null, { script_file: 'values.sh', dir: '.aiwf', on_success: 'c' }),
          c: step(null, { script_file: 'plain.js' }),
        },
        { inputs: [{ name: 'x', default: '$(desk)' }] },
      ),
      '.aiwf/workflows/values.sh': '#!/usr/bin/env bash\r\necho {{inputs.x}} "$(basename "$PWD")"\r\n',
      '.aiwf/workflows/plain.js': '#!/usr/bin/env node\nconsole.log(6 * 7)',
      '.aiwf/templates/outer.yaml': {
        name: 'outer',
        parameters: [{ name: 'who', required: true }],
        states: { run: { use_template: 'inner', parameters: { text: 'the {{parameters.who}}' } } },
      },
      '.awf/templates/inner.yml': {
        name: 'inner',
        parameters: [{ name: 'text' }, { name: 'mark', default: '[*]' }, { name: 'limit', default: '1m' }],
        states: {
          run: step("echo {{parameters.mark}} '{{parameters.text}}'", {
            timeout: '{{parameters.limit}}',
            on_failure: 'x',
          }),
        },
      },
    });
    expect(outputs(await runFlow(project))).toEqual(["[*] the $(desk)'s\n", '$(desk) .aiwf\n', '42\n']);
  });
});

describe('ending a step', () => {
  // The grandchild holds the step's output open, so the step cannot end while it lives.
  const FAMILY = "sh -c 'echo pid $$; exec sleep 600' & wait";

  test('a timeout kills the whole group, even what ignores the request to end', async () => {
    const { root } = projectWith({ a: step(`trap '' TERM; ${FAMILY}`, { timeout: '1m30s' }) });
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    onTestFinished(() => void vi.useRealTimers());
    const onProgress = ({ label }) => label.includes('pid') && vi.advanceTimersByTime(95_000);
    const error = await runVerb('workflow run', { name: 'flow' }, { cwd: root, root, onProgress }).catch(
      (cause) => cause,
    );

    const [{ exit_code, output }] = error.facts.result.steps;
    expect([error.message, exit_code]).toEqual(["the step 'a' ran past its timeout of 90 s", 137]);
    expect(isAlive(/\d+/.exec(output)[0])).toBe(false);
  });

  test('^c ends the whole group, and runs the cancel hook', async () => {
    const project = projectWith(
      { a: step(FAMILY, { on_failure: 'done', retry: { max_attempts: 3 } }) },
      { hooks: { workflow_cancel: [{ command: 'touch cancelled' }] } },
    );
    const running = project.spawn('workflow run flow --format=json');
    running.child.stderr.on('data', (chunk) => String(chunk).includes('pid') && running.child.kill('SIGINT'));
    const { exit, stdout, stderr } = await running;

    expect([exit, JSON.parse(stdout).result.status, project.has('cancelled')]).toEqual([1, 'cancelled', true]);
    expect(isAlive(/pid (\d+)/.exec(stderr)[1])).toBe(false);
  });

  test('so does the death of aiwf itself', async () => {
    const running = projectWith({ a: step(FAMILY) }).spawn('workflow run flow');
    running.child.stderr.on('data', (chunk) => String(chunk).includes('pid') && running.child.kill('SIGKILL'));
    const [, pid] = /pid (\d+)/.exec((await running).stderr);
    await vi.waitFor(() => expect(isAlive(pid)).toBe(false), { timeout: 20_000 });
  });
});

test('the built-in workflows take a milestone and its epic from start to archive', async () => {
  const criteria = 'parent: E-0001\ntdd: none\nacs:\n  - id: AC-1\n    title: Works\n    status: open';
  const project = TestProject.create({
    'work/epics/E-0001-loans/epic.md': entityFile('E-0001', 'Loans', 'proposed'),
    'work/epics/E-0001-loans/M-0001-desk.md': entityFile(
      'M-0001',
      'Desk',
      'draft',
      criteria,
      '\n### AC-1 — Works\n\nYes.\n',
    ),
  });
  const exitOf = async (command) => (await project.spawn(`workflow run ${command}`)).exit;
  const wrap = 'wrap-milestone --input milestone=M-0001 --input close_criteria=true';

  expect(await exitOf('start-milestone --input milestone=M-0001')).toBe(0);
  expect(project.git('branch --show-current')).toBe('milestone/M-0001-desk');
  expect(await exitOf(`${wrap} --input tests=false`)).toBe(1);
  expect(await exitOf(`${wrap} --input 'tests=test -f aiwf.yaml'`)).toBe(0);
  expect(await exitOf('wrap-epic --input epic=E-0001')).toBe(0);
  expect(project.subjects().reverse().slice(1)).toEqual([
    'aiwf promote E-0001 proposed -> active',
    'aiwf promote M-0001 draft -> in_progress',
    'aiwf promote M-0001/AC-1 open -> met',
    'aiwf promote M-0001 in_progress -> done',
    'aiwf promote E-0001 active -> done',
    expect.stringContaining('aiwf archive'),
  ]);
});
