import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { run } from '../../../core/index.ts';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';

const HOOKS = '.aiwf/hooks.yaml';
const DESK = 'work/epics/E-0001-loans/M-0001-desk.md';
const PLAN = {
  'work/epics/E-0001-loans/epic.md': entityFile('E-0001', 'Loans', 'active'),
  [DESK]: entityFile('M-0001', 'Desk', 'in_progress', 'parent: E-0001'),
  'work/gaps/G-0001-tax.md': entityFile('G-0001', 'Tax', 'open'),
};
const AGENT = '--actor ai/builder --principal human/dev';
const NOTE = 'echo "$AIWF_ACTION $AIWF_IDS $AIWF_FROM $AIWF_TO" >> "$RUNS"';

const gate = (work, when = 'on: promote\n    to: done') => `before:\n  - ${when}\n    ${work}\n`;
const workflow = (state) => `name: w\nstates:\n  initial: a\n  a: {${state}, on_success: z}\n  z: {type: terminal}\n`;

let project: TestProject;
let log: string;

const runs = () => (existsSync(log) ? readFileSync(log, 'utf8').trimEnd().split('\n') : []);

async function trusting(hooks, files = {}) {
  project = TestProject.create({ ...PLAN, ...files, [HOOKS]: hooks });
  await project.ok('trust --yes');
}

beforeEach(() => {
  log = join(scratchFolder(), 'runs');
  vi.stubEnv('RUNS', log);
});

describe('trust', () => {
  test('is needed in each clone, and holds in all of its worktrees', async () => {
    await trusting(gate(`run: ${NOTE}`));
    const clone = project.clone();
    expect((await clone.refusal('promote M-0001 done')).stderr).toContain('USER.GATE.UNTRUSTED');
    await clone.ok('cancel G-0001');
    expect(runs()).toEqual([]);

    await project.addWorktree('topic').ok('promote M-0001 done');
    expect(runs()).toEqual(['promote M-0001 in_progress done']);
  });

  test('is given only by a human who was shown the file, and can be taken back', async () => {
    project = TestProject.create({ ...PLAN, [HOOKS]: gate('run: make check') });
    const isTrusted = async () => (await project.json('hooks status')).result.trusted;
    expect((await project.refusal('trust')).stderr).toMatch(/run: make check.*aiwf trust --yes/s);
    vi.stubEnv('AIWF_ACTOR', 'ai/builder');
    expect((await project.refusal('trust --yes')).stderr).toContain('only a human may');
    vi.stubEnv('AIWF_ACTOR', undefined);
    expect(await isTrusted()).toBe(false);
    await project.ok('trust --yes');
    expect(await isTrusted()).toBe(true);
    await project.ok('trust --revoke');
    expect(await isTrusted()).toBe(false);
  });

  test.each([
    ['its command', HOOKS, gate('run: exit 0')],
    ['the gate is edited away', HOOKS, 'before: []\n'],
    ['its workflow', '.aiwf/workflows/w.yaml', workflow('type: step, command: exit 0')],
    ["its workflow's script", 'check.sh', 'exit 0\n'],
  ])('is lost with a change: %s', async (_, path, text) => {
    const files = {
      '.aiwf/workflows/w.yaml': workflow('type: step, script_file: ../../check.sh'),
      'check.sh': 'false\n',
    };
    await trusting(gate('workflow: w'), files);
    project.write(path, text);
    expect((await project.refusal('promote M-0001 done')).stderr).toContain('not trusted');
  });
});

describe('a gate that fails', () => {
  const FAILING = gate('run: echo 3 tests failed; exit 1', 'on: promote\n    to: done\n    kind: milestone');
  const typeStatus = () => project.write(DESK, project.read(DESK).replace('in_progress', 'done'));
  const MANIFEST = `version: 1
entities:
  - {kind: milestone, id: M-0002, frontmatter: {title: Late, status: done, parent: E-0001}}
`;

  test.each([
    ['promote M-0001 done'],
    ['queue promote done M-0001'],
    ['promote E-0001 done --cascade'],
    ['shipment ship S-0001', () => project.ok('shipment create --title A --items M-0001', 'shipment claim S-0001')],
    ['import late.yaml', () => project.write('late.yaml', MANIFEST)],
    ['migrate TODO.md', () => project.write('TODO.md', '# Fees\n\n## Late\n\n- [x] Charge\n- [x] Waive\n')],
    ['edit-body M-0001 --body-file body.md', () => typeStatus().write('body.md', 'New.\n')],
    ['retitle M-0001 Counter', typeStatus],
    ['rename E-0001 lending', typeStatus],
    [
      'add ac M-0001 --title Lends',
      () => project.write(DESK, project.read(DESK).replace('in_progress', 'draft')),
      'draft',
    ],
    [`promote M-0001 done ${AGENT}`, () => project.ok('authorize E-0001 --to ai/builder')],
  ])('refuses `%s`, with its output', async (command, prepare = undefined, to = 'done') => {
    await trusting(FAILING.replace('to: done', `to: ${to}`));
    await prepare?.();
    const { exit, stderr } = await project.refusal(command);
    expect([exit, stderr]).toEqual([1, expect.stringMatching(/USER.GATE.FAILED.*3 tests failed/s)]);
  });

  test('refuses the library, and a workflow', async () => {
    const promoting = 'type: operation, operation: aiwf.promote, inputs: {id: M-0001, status: done}';
    await trusting(FAILING, { '.aiwf/workflows/w.yaml': workflow(promoting) });
    await expect(run('promote', { id: 'M-0001', status: 'done' }, { cwd: project.root })).rejects.toThrow('3 tests');
    expect((await project.refusal('workflow run w')).stderr).toContain('3 tests failed');
  });

  test('refuses to redo what it passed before', async () => {
    await trusting(gate('run: test ! -e "$RUNS" && touch "$RUNS"'));
    await project.ok('promote M-0001 done', 'undo');
    expect((await project.refusal('redo')).stderr).toContain('USER.GATE.FAILED');
  });

  test("gives way only to a human's --force, and history says so", async () => {
    await trusting(FAILING);
    await project.ok('authorize E-0001 --to ai/builder');
    await project.refusal(`promote M-0001 done --force --reason Hurry ${AGENT}`);
    await project.ok('promote M-0001 done --force --reason Hurry', 'undo', 'redo');
    expect((await project.json('history M-0001')).result.events.at(-1)).toMatchObject({
      force: 'Hurry',
      body: expect.stringContaining('Forced past the gate `echo 3 tests failed; exit 1`'),
    });
  });

  test('does not stand in the way of what already has the status', async () => {
    await trusting(FAILING, { [DESK]: entityFile('M-0001', 'Desk', 'done', 'parent: E-0001') });
    await project.ok('retitle M-0001 Counter', 'reallocate M-0001', 'promote E-0001 done', 'archive --apply');
  });
});

describe('a gate', () => {
  test('runs for each item, or once for them all, and not in a dry run', async () => {
    await trusting(`${gate(`run: ${NOTE}`)}  - {to: done, once: true, run: '${NOTE}'}\n`);
    expect((await project.run('promote E-0001 done --cascade --dry-run')).stderr).toContain('M-0001 to done has yet');
    await project.ok('promote E-0001 done --cascade');
    expect(runs()).toEqual([
      'promote E-0001 active done',
      'promote M-0001 in_progress done',
      'promote E-0001 M-0001 active done',
    ]);
  });

  test.each([
    ['on: promote', ['promote M-0001 in_progress done']],
    ['on: cancel', ['queue-promote G-0001 open wontfix']],
    ['on: [add, comment]', ['comment G-0001  ', 'add G-0002  open']],
    ['to: open', ['add G-0002  open']],
  ])('with `%s` covers what amounts to that', async (when, expected) => {
    await trusting(gate(`run: ${NOTE}`, when));
    await project.ok(
      'comment G-0001 Soon',
      'queue promote wontfix G-0001',
      'add gap --title Fees',
      'promote M-0001 done',
    );
    expect(runs()).toEqual(expected);
  });

  test('runs without the lock, and gives a workflow its inputs', async () => {
    const commenting = "type: operation, operation: aiwf.comment, inputs: {id: '{{inputs.item}}', text: Checked}";
    const files = { '.aiwf/workflows/w.yaml': `inputs: [{name: item, type: string}]\n${workflow(commenting)}` };
    await trusting(gate('workflow: w\n    inputs: {item: $AIWF_ID}'), files);
    await project.ok('promote M-0001 done');
    expect(await project.ok('history M-0001')).toMatch(/Checked.*-> done/s);
  });

  test('cannot set itself off without end', async () => {
    const promoting = 'type: operation, operation: aiwf.promote, inputs: {id: M-0001, status: done}';
    await trusting(gate('workflow: w'), { '.aiwf/workflows/w.yaml': workflow(promoting) });
    expect((await project.refusal('promote M-0001 done')).stderr).toContain('itself asks for M-0001 to done');
  });

  test('does not pass what joined the change while it ran', async () => {
    const late = entityFile('M-0002', 'Late', 'in_progress', 'parent: E-0001');
    await trusting(gate('run: cp late.md work/epics/E-0001-loans/M-0002-late.md'), { 'late.md': late });
    expect((await project.run('promote E-0001 done --cascade')).stderr).toContain('M-0002 to done has yet to pass');
    expect(project.subjects()).toHaveLength(1);
  });

  test('has a time limit', async () => {
    await trusting(gate('run: sleep 60\n    timeout: 100ms'));
    expect((await project.refusal('promote M-0001 done')).stderr).toContain('USER.GATE.FAILED');
  });
});

test.each([
  [gate('run: x', 'on: promot'), "line 2: 'promot' is not a known action"],
  [gate('run: x', 'to: finished'), "'finished' is not a known status"],
  [gate('rnu: x'), "the key 'rnu' means nothing here"],
  [gate('run: x\n    workflow: y'), 'exactly one of run, workflow'],
  ['after:\n  - post: ftp://localhost/\n', 'must be an http or https address'],
  ['before: [\n', 'hooks.yaml'],
])('a faulty file is named, and stops only changes of status: %j', async (hooks, message) => {
  project = TestProject.create({ ...PLAN, [HOOKS]: hooks });
  for (const command of ['trust --yes', 'promote M-0001 done'])
    expect((await project.refusal(command)).stderr).toContain(message);
  expect(await project.run('add gap --title Fees')).toMatchObject({
    exit: 0,
    stderr: expect.stringContaining(message),
  });
});
