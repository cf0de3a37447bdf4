import { describe, expect, test } from 'vitest';
import { filesBehind } from '../../../core/automation/workflows/footing.ts';
import { FLOW, outputs, projectWith, run, runFlow, step, trace, workflow } from '../../support/workflows.ts';

const inBody = (command, more = {}) => ({ type: 'step', command, ...more });
const each = (items, body, more = {}) => ({ type: 'for_each', items, body, on_complete: 'done', ...more });
const printed = (answer) => outputs(answer).join('').trim().split('\n');

describe('loops', () => {
  test('each item comes with its place, and with that of the loop around it', async () => {
    const answer = await run({
      rows: each('[{"name": "a b", "cells": ["x", 2]}, {"name": "$(c)", "cells": [[3]]}]', ['cells']),
      cells: each('{{loop.Item.cells}}', ['say'], { on_complete: 'rows' }),
      say: inBody(
        'echo {{loop.Parent.Item.name}} {{loop.Item}} {{loop.Index}} {{loop.Index1}}/{{loop.Length}} {{loop.First}} {{loop.Last}}',
        { on_success: 'cells' },
      ),
    });
    expect(printed(answer)).toEqual(['a b x 0 1/2 true false', 'a b 2 1 2/2 false true', '$(c) [3] 0 1/1 true true']);
  });

  test('a value in a written list stays one item', async () => {
    const states = { all: each('["{{inputs.x}}"]', ['say']), say: inBody('echo {{loop.Item}}') };
    expect(printed(await run(states, { inputs: [{ name: 'x' }] }, { x: 'a", "b' }))).toEqual(['a", "b']);
  });

  test('max_iterations is a sum, and says what it left out', async () => {
    const all = each(['a', 'b', 'c', 'd', 'e'], ['say'], { max_iterations: '{{inputs.n}} * 2-1' });
    const project = projectWith({ all, say: inBody('echo {{loop.Item}}') }, { inputs: [{ name: 'n' }] });
    const answer = await runFlow(project, { n: 2 });
    expect([answer.exit, printed(answer)]).toEqual([0, ['a', 'b', 'c']]);
    expect(answer.shown).toContain("'all' stopped at its max_iterations of 3, with 2 items left");
    expect((await runFlow(project, { n: '1+1' })).error.message).toContain('needs inputs.n to be a whole number');
  });

  test.each([
    [{ while: 'loop.Index < 2' }, ['0', '1']],
    [{ while: 'true', break_when: 'states.say.Output == 2' }, ['0', '1', '2']],
    [{ while: 'true', max_iterations: 1 }, ['0']],
    [{ while: 'false' }, ['']],
  ])('a while with %j', async (keys, expected) => {
    const loop = { type: 'while', body: ['say'], on_complete: 'done', ...keys };
    expect(printed(await run({ loop, say: inBody('echo {{loop.Index}}') }))).toEqual(expected);
  });

  test('a transition skips within the body, or leaves the loop', async () => {
    const transitions = [
      { when: 'loop.Item == "skip"', goto: 'last' },
      { when: 'loop.Item == "leave"', goto: 'after' },
    ];
    const answer = await run({
      all: each(['skip', 'go', 'leave', 'never'], ['first', 'middle', 'last']),
      first: inBody('true', { transitions }),
      middle: inBody('false', { on_failure: 'all' }),
      last: inBody('true'),
      after: step('echo "[{{loop.Item}}]"'),
    });
    expect(answer.result.steps.map(({ name }) => name).join(' ')).toBe('first last first middle last first after');
    expect(printed(answer)).toEqual(['[]']);
  });

  test.each([
    ['[1, 2]', ['fail failure', 'mend success'], "the step 'fail' failed with exit status 3"],
    ['{{workflow.Name}}', ['mend success'], "the loop 'all' could not start: its items are not a JSON array: 'flow'"],
  ])("a failure with the items %s goes to the loop's on_failure", async (items, steps, message) => {
    const all = each(items, ['fail'], { on_failure: 'mend' });
    const answer = await run({ all, fail: inBody('exit 3'), mend: step('echo {{error.Message}}') });
    expect([trace(answer), printed(answer)]).toEqual([steps, [message]]);
  });

  test('rounds do not count against the limit on steps, but an endless round does', async () => {
    const idle = (more) => inBody('true', { dir: 'absent', ...more });
    const loop = { type: 'while', while: 'true', max_iterations: 1200, body: ['a'], on_complete: 'done' };
    expect((await run({ loop, a: idle({ on_failure: 'loop' }) })).result.steps).toHaveLength(1200);
    const { error } = await run({ loop, a: idle({ on_failure: 'a' }) });
    expect(error.message).toBe("a round of 'loop' was stopped after 1000 steps");
  });
});

describe('calls', () => {
  const CHILD = '.aiwf/workflows/child.yaml';
  const call = (more = {}) => ({ type: 'call_workflow', workflow: 'child', on_success: 'done', ...more });

  test('inputs go down and outputs come back, with secrets masked on both sides', async () => {
    const child = workflow(
      { a: step('echo {{inputs.who}} {{inputs.n}} {{inputs.TOKEN}}') },
      {
        inputs: [{ name: 'who' }, { name: 'n', default: '7' }, { name: 'TOKEN', default: 'hush' }],
        outputs: [
          { name: 'said', from: 'states.a.Output' },
          { name: 'code', from: 'states.a.ExitCode' },
        ],
      },
    );
    const states = {
      ask: call({
        inputs: { who: '{{inputs.SECRET_X}}', n: '{{inputs.n}}' },
        outputs: { code: 'how' },
        on_success: 'b',
      }),
      b: step('echo {{states.ask.Response.how}} {{states.ask.Response.said}}'),
    };
    const more = { inputs: [{ name: 'SECRET_X', default: 'mum' }, { name: 'n' }], outputs: { all: 'states.b.Output' } };
    const answer = await runFlow(projectWith(states, more, { [CHILD]: child }));
    expect([outputs(answer), answer.result.outputs]).toEqual([['*** 7 ***', '0 *** 7 ***\n'], { all: '0 *** 7 ***' }]);
    expect(answer.shown).toContain('→ ask\n  → a\n    *** 7 ***\n  ✓ a\n✓ ask\n');
  });

  test.each([
    ['exit 4', {}, "in child, the step 'a' failed with exit status 4"],
    ['sleep 600', { timeout: '50ms' }, "the step 'ask' ran past its timeout of 0.05 s"],
  ])('%s in the callee fails the call', async (command, more, message) => {
    const project = projectWith({ ask: call(more) }, {}, { [CHILD]: workflow({ a: step(command) }) });
    expect(await runFlow(project)).toMatchObject({ exit: 1, error: { message } });
  });

  test('a cycle is refused with its path, before any step', async () => {
    const states = { first: step('touch ran', { on_success: 'ask' }), ask: call() };
    const project = projectWith(states, {}, { [CHILD]: workflow({ back: call({ workflow: 'flow' }) }) });
    const { exit, error } = await runFlow(project);
    expect([exit, project.has('ran')]).toEqual([2, false]);
    expect(error.message).toMatch(/^\.aiwf\/workflows\/child\.yaml, line \d+: .* flow → child → flow$/);
  });

  test('all that a workflow stands on is listed, once', () => {
    const child = workflow({
      a: { use_template: 'script', on_success: 'b' },
      b: { type: 'agent', provider: 'claude', prompt_file: 'ask.md', on_success: 'c' },
      c: { type: 'operation', operation: 'tracker.close', on_success: 'done' },
    });
    const project = projectWith(
      { one: call({ on_success: 'two' }), two: call() },
      {},
      {
        [CHILD]: child,
        '.aiwf/templates/script.yaml': { name: 't', states: { run: { type: 'step', script_file: 'go.sh' } } },
        '.aiwf/workflows/go.sh': 'true',
        '.aiwf/workflows/ask.md': 'Why?',
      },
    ).write('.aiwf/workflows/plugins/tracker.sh', '#!/bin/sh', 0o755);
    expect(filesBehind(project.root, 'flow').map(({ path }) => path)).toEqual([
      FLOW,
      CHILD,
      '.aiwf/templates/script.yaml',
      '.aiwf/workflows/go.sh',
      '.aiwf/workflows/ask.md',
      'aiwf.yaml#providers',
      '.aiwf/workflows/plugins/tracker.sh',
    ]);
  });
});
