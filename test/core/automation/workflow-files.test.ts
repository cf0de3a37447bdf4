import { readFileSync, rmSync, symlinkSync } from 'node:fs';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { TestProject } from '../../support/project.ts';
import { FLOW, folderWith, runFlow, step, workflow } from '../../support/workflows.ts';

const RELEASE = readFileSync(new URL('../../../fixtures/workflows/release.yaml', import.meta.url), 'utf8');

afterEach(() => vi.unstubAllEnvs());

describe('layers', () => {
  test('the highest layer that has a name wins', async () => {
    const paths = ['env', '.aiwf/workflows', '.awf/workflows', 'config/aiwf/workflows'].map(
      (folder, index) => `${folder}/wrap-epic.${index % 2 ? 'yml' : 'yaml'}`,
    );
    const project = folderWith(Object.fromEntries(paths.map((path) => [path, { description: path }])));
    vi.stubEnv('AIWF_WORKFLOWS_PATH', `${project.path('absent')}:${project.path('env')}`);
    vi.stubEnv('XDG_CONFIG_HOME', project.path('config'));
    const winner = async () =>
      (await project.json('workflow list')).result.workflows.find(({ name }) => name === 'wrap-epic');

    for (const [index, source] of ['env', 'local', 'local', 'global'].entries()) {
      expect(await winner()).toMatchObject({ source, description: paths[index] });
      rmSync(project.path(paths[index]));
    }
    expect(await winner()).toMatchObject({ source: 'builtin', path: 'builtin:wrap-epic' });
  });

  test('a broken file is listed, and is an error rather than a way through to the next layer', async () => {
    const file = '.aiwf/workflows/wrap-epic.yaml';
    const project = folderWith({ [file]: 'name: x\nstates:\n  a:\n    command: echo a: b\n' });

    expect(await project.ok('workflow list')).toMatch(/wrap-epic +local +\(broken\) .*line 4/);
    expect((await project.json('workflow run wrap-epic')).error).toMatchObject({
      error_code: 'USER.INPUT.YAML_SYNTAX',
      details: { file, line: 4, column: 14, field: 'command' },
      hints: ["Put quotes around a value that holds ': '"],
    });
  });

  test('neither a name nor a link reaches out of the project', async () => {
    const elsewhere = folderWith({ 'other.yaml': RELEASE });
    const project = folderWith({ '.aiwf/other.yaml': RELEASE, '.aiwf/workflows/release.yaml': RELEASE });
    symlinkSync(elsewhere.path('other.yaml'), project.path(FLOW));

    for (const name of ['../other', elsewhere.path('other.yaml')]) {
      expect((await project.json(['workflow', 'show', name])).error.error_code).toBe('USER.INPUT.MISSING_FILE');
    }
    expect((await project.run('workflow show flow')).stderr).toContain('leads out of the project');
    expect((await project.run('workflow show relaese')).stderr).toContain("Hint: Did you mean 'release'?");
  });

  test("a template replaces a kind's body", async () => {
    const project = TestProject.create({
      '.aiwf/templates/gap.md': '\ufeff## Steps\r\n\r\nWhat did you do?',
      '.aiwf/templates/adr.md': '',
      '.awf/templates/epic.md': '---\ntitle: x\n---\n',
    });
    const { path } = (await project.json('add gap --title Leak')).result;

    expect(await project.ok('template gap')).toBe('\n## Steps\n\nWhat did you do?\n');
    expect(await project.ok('template adr')).toContain('## Consequences');
    expect(project.read(path)).toMatch(/---\n\n## Steps\n\nWhat did you do\?\n$/);
    expect((await project.refusal('add epic --title Loans')).stderr).toContain('.awf/templates/epic.md begins with');
  });
});

describe('validation', () => {
  const faultsOf = async (project) => (await project.json('workflow validate flow')).findings;

  test('all faults are reported together, each at its line, and no step runs', async () => {
    const project = folderWith({
      [FLOW]: `name: flow
descripton:  typo
states:
  initial: first
  first:
    type: step
    command: touch ran {{inputs.nobody}}
    transitions:
      - when: states.first.ExitCode = 0
        goto: secnod
  second:
    type: step
    command: echo {{states.first.Outptu}}
`,
    });
    expect((await faultsOf(project)).map(({ line, severity, code }) => `${line} ${severity} ${code}`)).toEqual([
      '2 warning workflow-unknown-key',
      '3 error workflow-missing-state',
      '7 error workflow-undeclared-input',
      '9 error workflow-bad-expression',
      '10 error workflow-missing-state',
      '11 warning workflow-unreachable-state',
      '13 error workflow-bad-reference',
    ]);
    const { exit, stdout } = await project.run('workflow validate flow');
    expect(exit).toBe(1);
    expect(stdout).toContain("Did you mean 'description'?");
    expect(stdout).toContain("Did you mean 'second'?");

    const refusal = await runFlow(project);
    expect([refusal.exit, project.has('ran')]).toEqual([2, false]);
    expect(refusal.error.details).toEqual({ file: FLOW, line: 3, column: 1, field: 'states' });
    expect(refusal.error.message.split('\n')).toHaveLength(5);
  });

  const one = (command, more) => workflow({ a: step(command, more) });
  const only = (state) => workflow({ a: { ...state, on_success: 'done' } });
  const each = (more) => workflow({ a: { type: 'for_each', items: '[1]', body: ['b'], ...more }, b: step('true') });

  test.for([
    [{ states: {} }, 'name is missing'],
    [{ name: 'flow' }, 'states is missing'],
    [{ name: 'flow', states: { a: { type: 'terminal' } } }, 'states.initial must name the first state'],
    [{ ...one('true'), inputs: { x: {} } }, 'inputs must be a list'],
    [{ ...one('true'), inputs: [{ name: 'x' }, { name: 'x' }] }, 'declared twice'],
    [{ ...one('true'), inputs: [{ name: 'x', type: 'integer', default: 'many' }] }, 'the default of x must be a whole'],
    [{ ...one('true'), inputs: [{ name: 'x', validation: { pattern: '(' } }] }, 'must be a regular expression'],
    [workflow({ a: 'echo' }), 'states.a must be keys and values'],
    [one('true', { type: 'stpe' }), 'states.a.type must be one of step, command, parallel, terminal'],
    [one('true', { timeout: 'soon' }), 'states.a.timeout must be seconds'],
    [one('true', { hooks: { pre: [{}] } }), 'either a log or a command'],
    [one(null), 'needs either a command or a script_file'],
    [one(null, { script_file: 'absent.sh' }), 'absent.sh does not exist'],
    [one(null, { script_file: 'values.py' }), 'only a shell script can'],
    [one('echo {{states.a.Output}}'), "'a' cannot have run before 'a'"],
    [one('echo {{states.b.Output}}'), "no state is named 'b'"],
    [one('docker ps --format {{.Names}}'), 'Names names no value'],
    [one('echo {{env.HOME}'), 'is not closed'],
    [one("cat <<'END'\n{{env.HOME}}\nEND"), 'here-document'],
    [workflow({ a: { type: 'parallel', parallel: ['a'], on_success: 'done' } }), 'cannot be a branch'],
    [only({ type: 'while', while: 'true', body: ['a'] }), "the loop 'a' is in its own body"],
    [each({ items: 'a, b' }), 'items must be a JSON array'],
    [each({ max_iterations: '10001' }), 'must be between 0 and 10000'],
    [each({ max_iterations: '{{env.N}} or so' }), 'must be a whole number or a sum'],
    [each({ break_when: 'loop.Parent.Idnex > 1' }), 'loop.Parent.Idnex names no value'],
    [only({ type: 'agent', provider: 'claude' }), 'needs either a prompt or a prompt_file'],
    [only({ type: 'agent', provider: 'claude', prompt_file: 'absent.md' }), 'absent.md does not exist'],
    [only({ type: 'agent', provider: 'claude', prompt: '{{inputs.x}}' }), "the input 'x' is not declared"],
    [only({ type: 'call_workflow', workflow: 'flow' }), 'in a circle: flow → flow'],
    [only({ type: 'call_workflow', workflow: 'absent' }), "no workflow is named 'absent'"],
    [only({ type: 'call_workflow', workflow: 'wrap-epic' }), 'wrap-epic needs epic'],
    [only({ type: 'call_workflow', workflow: 'wrap-epic', inputs: { epci: 'E-1' } }), 'not a known input of wrap-epic'],
    [only({ type: 'operation', operation: 'http.get' }), 'not a known operation'],
    [only({ type: 'operation', operation: 'http.request' }), 'http.request needs url'],
    [only({ type: 'operation', operation: 'aiwf.promot' }), 'not a known verb'],
    [only({ type: 'operation', operation: 'aiwf.promote', inputs: { idd: 'M-1' } }), 'not a known input of promote'],
    [one(null, { use_template: 'gret' }), "no template is named 'gret'"],
    [one(null, { use_template: 'greet' }), "the template 'greet' needs who"],
    [one(null, { use_template: 'ping' }), 'ping → pong → ping'],
    [one(null, { use_template: 'empty' }), "the template has no state 'run'"],
  ])('is refused because $1', async ([definition, message]) => {
    const using = (name) => ({ name: 't', states: { run: { use_template: name } } });
    const project = folderWith({
      [FLOW]: definition,
      '.aiwf/workflows/values.py': '#!/usr/bin/env python3\nprint("{{env.HOME}}")',
      '.aiwf/templates/greet.yaml': { ...using('x'), parameters: [{ name: 'who', required: true }] },
      '.aiwf/templates/ping.yaml': using('pong'),
      '.aiwf/templates/pong.yaml': using('ping'),
      '.aiwf/templates/empty.yaml': { name: 't', states: { initial: 'run' } },
    });
    const fault = (await faultsOf(project)).find((finding) => finding.message.includes(message));
    expect(fault).toMatchObject({ severity: 'error', line: expect.any(Number), hint: expect.any(String) });
    expect((await runFlow(project)).exit).toBe(2);
  });

  test.for([
    [
      { type: 'agent', provider: 'claude', mode: 'conversation', initial_prompt: 'Hi' },
      'conversation of several turns',
    ],
    [{ type: 'agent', provider: 'openai_compatible', prompt: 'Hi' }, 'cannot run the provider openai_compatible'],
    [{ type: 'agent', provider: 'cluade', prompt: 'Hi' }, "no provider is named 'cluade'"],
    [{ type: 'operation', operation: 'github.create_pr' }, 'cannot run the operation github.create_pr'],
    [{ type: 'operation', operation: 'tracker.close' }, "no plugin is named 'tracker'"],
    [{ type: 'operation', operation: 'aiwf.workflow.run' }, 'cannot be an operation'],
  ])('is valid and drawn, but refused before its first step: $1', async ([other, message]) => {
    const project = folderWith({ [FLOW]: workflow({ first: step('touch ran', { on_success: 'other' }), other }) });
    expect(await project.ok('workflow validate flow')).toContain(message);
    expect(await project.ok('workflow show flow --format=mermaid')).toContain('n1[["other"]]');
    const { exit, error } = await runFlow(project);
    expect([exit, error.error_code, project.has('ran')]).toEqual([2, 'WORKFLOW.VALIDATION.UNSUPPORTED_STATE', false]);
    expect(error.message).toContain(message);
  });
});

describe('showing', () => {
  test('as text and as a diagram', async () => {
    const project = folderWith({ [FLOW]: RELEASE });
    const text = await project.ok('workflow show flow.yaml');
    expect(text).toMatch(/channel +beta\|stable +default beta/);
    expect(text).toContain('  test\n    $ echo tested\n      echo "{{inputs.version}}"\n');
    expect(text).toContain('failure → (failure: Not released)');

    const diagram = await project.ok('workflow show flow --format=mermaid');
    expect(diagram).toContain('n0 -->|"states.checks.Status == #34;success#34; and');
    expect(diagram).toContain('n5(["failure: Not released"])');
  });

  test.each([
    ['CRLF and a byte-order mark', `\ufeff${RELEASE.replaceAll('\n', '\r\n')}`],
    ['UTF-16', Buffer.from(`\ufeff${RELEASE}`, 'utf16le')],
  ])('a file saved with %s runs the same', async (_, content) => {
    const { result } = await runFlow(folderWith().write(FLOW, content), { version: '1.10', channel: 'stable' });
    expect(result.steps.map(({ output }) => output)).toEqual(['linted\n', 'tested\n1.10\n', 'Version 1.10 is out\n']);
  });
});
