import { symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { entityFile, scratchFolder, TestProject } from '../../support/project.ts';

const CONTRACT = 'work/contracts/C-0001-orders/contract.md';
const BINDING = '--validator words --schema schema.txt --fixtures fixtures';

/** Its validator accepts a fixture that holds the word in the schema. */
const settings = ({ entry = 'schema: schema.txt, fixtures: fixtures', validator = '', more = '' } = {}) => `contracts:
  validators:
    words: {${validator || "command: grep, args: [-qf, '{{schema}}', '{{fixture}}']"}}
  entries: [${entry && `{id: C-001, validator: words, ${entry}}`}]
${more}`;

const FILES = {
  [CONTRACT]: entityFile('C-0001', 'Orders', 'accepted'),
  'schema.txt': 'total\n',
  'fixtures/v2/valid/a': 'total',
};

/** Verifying needs no repository. */
function folderWith(files) {
  const project = new TestProject(scratchFolder());
  for (const [path, text] of Object.entries({ 'aiwf.yaml': settings(), ...FILES, ...files })) project.write(path, text);
  return project;
}

const verdicts = async (project, command = 'contract verify') =>
  (await project.json(command)).findings.map(({ severity, code, subcode, path = '' }) =>
    `${severity} ${subcode ?? code} ${path}`.trim(),
  );

describe('verifying', () => {
  const absent = { validator: 'command: no-such-validator' };

  test.each([
    [
      'sound fixtures',
      { 'fixtures/v2/invalid/b': 'sum', 'fixtures/v2/valid/deeper/c': '', 'fixtures/v10/invalid/d': 'total' },
      [],
    ],
    ['a bad valid one', { 'fixtures/v2/valid/.b': 'sum' }, ['error fixture-rejected fixtures/v2/valid/.b']],
    ['a good invalid one', { 'fixtures/v2/invalid/b': 'total' }, ['error fixture-accepted fixtures/v2/invalid/b']],
    [
      'a schema that rejects everything',
      { 'schema.txt': 'sum', 'fixtures/v1/valid/b': 'total' },
      ['error evolution-regression fixtures/v1/valid/b', 'error validator-error'],
    ],
    ['a retired contract', { 'schema.txt': 'sum', [CONTRACT]: entityFile('C-0001', 'Orders', 'retired') }, []],
    ['no entry', { 'aiwf.yaml': settings({ entry: '' }) }, [`warning no-binding ${CONTRACT}`]],
    ['no block', { 'aiwf.yaml': '' }, []],
    [
      'no entity',
      { 'aiwf.yaml': settings().replace('C-001', 'C-002') },
      ['error missing-entity aiwf.yaml', `warning no-binding ${CONTRACT}`],
    ],
    [
      'swapped paths',
      { 'aiwf.yaml': settings({ entry: 'schema: fixtures, fixtures: schema.txt' }) },
      ['error missing-schema aiwf.yaml', 'error missing-fixtures aiwf.yaml'],
    ],
    ['no validator', { 'aiwf.yaml': settings(absent) }, ['warning validator-unavailable']],
    [
      'no validator, strictly',
      { 'aiwf.yaml': settings({ ...absent, more: '  strict_validators: true' }) },
      ['error validator-unavailable'],
    ],
  ])('%s', async (_name, files, expected) => {
    expect(await verdicts(folderWith(files))).toEqual(expected);
  });

  test('a full check runs the validators, and a fast one does not', async () => {
    const project = folderWith({ 'schema.txt': 'sum' });
    expect(await verdicts(project, 'check')).toEqual(['error validator-error']);
    expect(await verdicts(project, 'check --fast')).toEqual([]);
  });

  test('placeholders are filled in one pass, with no shell, and the output is quoted', async () => {
    const validator = "command: tools/echo, args: ['{{contract_id}}@{{version}}', '{{other}} $HOME *']";
    const project = folderWith({ 'aiwf.yaml': settings({ validator }), 'fixtures/{{schema}}/valid/b': '' });
    project.write('tools/echo', '#!/bin/sh\necho "$1 $2" >&2; exit 1', 0o755);
    const { exit, stdout } = await project.run('contract verify');
    expect([exit, stdout]).toEqual([1, expect.stringContaining('C-001@{{schema}} {{other}} $HOME *')]);
  });

  test.each([
    ['floods its output', '#!/bin/sh\nhead -c 11000000 /dev/zero | tr "\\0" x; exit 1', 10_485_775, '\n[cut at 10 MB]'],
    ['is killed', '#!/bin/sh\nkill -9 $$', 19, '[ended by SIGKILL]'],
  ])('a validator that %s is marked', async (_name, script, length, mark) => {
    const project = folderWith({ 'aiwf.yaml': settings({ validator: 'command: ./run' }) }).write('run', script, 0o755);
    const [{ message, output }] = (await project.json('contract verify')).findings;
    expect([output.length, output.slice(-mark.length), message.length < 400]).toEqual([length, mark, true]);
  });

  test('a validator that cannot start rejects its fixtures', async () => {
    const project = folderWith({ 'aiwf.yaml': settings({ validator: 'command: ./run' }) });
    project.write('run', '#!/no/such/interpreter\n', 0o755);
    expect((await project.run('contract verify')).stdout).toMatch(/validator-error: .*could not start/);
  });

  test.each(['../schema.txt', 'ROOT-next-door/schema.txt', 'out/absent', 'out/../schema.txt', 'dangling', 'loop'])(
    'the schema %s escapes, so nothing runs',
    async (schema) => {
      const project = folderWith({});
      const entry = `schema: ${schema.replace('ROOT', project.root)}, fixtures: fixtures`;
      project.write('aiwf.yaml', settings({ entry, validator: 'command: touch, args: [ran]' }));
      for (const [name, target] of Object.entries({ out: scratchFolder(), dangling: 'nowhere', loop: 'loop' }))
        symlinkSync(target, project.path(name));
      expect([await verdicts(project), project.has('ran')]).toEqual([['error path-escape aiwf.yaml'], false]);
    },
  );

  test.each([
    [settings({ more: '  entires: []' }), "Did you mean 'entries'"],
    [settings({ validator: 'args: []' }), 'command of the validator'],
    [settings({ validator: 'command: sh, args: [{{schema}}]' }), 'put quotes'],
    [settings({ validator: 'command: &shell sh' }), 'anchors'],
    [settings({ entry: 'schema: a' }), 'entries[0].fixtures must be set'],
    [settings().replace('C-001', 'G-001'), "not 'G-001'"],
    [settings().replace('validator: words', 'validator: other'), "not 'other'"],
  ])('a malformed block is explained (%#)', async (text, message) => {
    const project = folderWith({ 'aiwf.yaml': text });
    expect(await project.run('contract verify')).toMatchObject({ exit: 3, stderr: expect.stringContaining(message) });
  });
});

describe('editing', () => {
  test('binding and unbinding keep every byte outside the entries', async () => {
    const text = `\uFEFF# Above.\n${settings({ entry: '', more: '  strict_validators: true\n# Below.\nhosts: [a]\n' })}`;
    const before = text.replaceAll('\n', '\r\n');
    const project = TestProject.create({ ...FILES, 'aiwf.yaml': before, 'other.txt': '' });
    await project.ok(`contract bind c-1 ${BINDING} --actor ai/builder`);
    expect(project.trailers()).toEqual(['aiwf-verb: bind', 'aiwf-entity: C-0001', 'aiwf-actor: ai/builder']);
    expect(await project.ok(`contract bind C-001 ${BINDING}`)).toContain('already');

    const other = `contract bind C-0001 ${BINDING.replace('schema.txt', 'other.txt')}`;
    expect((await project.refusal(other)).stderr).toContain('--force');
    expect((await project.refusal(`${other.replace('other', '../other')} --force`)).exit).toBe(1);
    expect((await project.refusal('contract recipe remove words')).stderr).toContain('used by C-0001');
    await project.ok(`${other} --force`, 'contract unbind C-0001');
    expect(project.read('aiwf.yaml')).toBe(before);
    expect((await project.refusal('contract unbind C-0001')).stderr).toContain('not bound');
  });

  test('a contract is added and bound in one commit, or not at all', async () => {
    const project = TestProject.create({ ...FILES, 'aiwf.yaml': settings() });
    const add = 'add contract --title Prices';
    for (const [command, exit] of [
      [`${add} --validator words`, 2],
      [`${add} ${BINDING.replace('words', 'word')}`, 2],
      [`add gap --title Prices ${BINDING}`, 2],
      [`${add} ${BINDING}/absent`, 1],
    ])
      expect((await project.refusal(command)).exit, command).toBe(exit);
    await project.ok(`${add} ${BINDING}`);
    expect(project.git('show --name-only --format=')).toBe('aiwf.yaml\nwork/contracts/C-0002-prices/contract.md');
    expect((await project.json('contract verify')).metadata).toMatchObject({ bindings: 2, findings: 0 });
  });

  test.each(['# Only a comment.\n', '\uFEFF# With a mark.\n  # Indented.\n', 'hosts: [a]\n# Last.'])(
    'a first validator is appended to %j',
    async (text) => {
      const project = TestProject.create({ 'aiwf.yaml': text });
      await project.ok('contract recipe install cue');
      expect(project.read('aiwf.yaml').slice(0, text.length)).toBe(text);
      expect(await project.ok('contract recipes')).toContain('validators\n  cue — cue\n');
    },
  );

  test('a validator comes from a recipe or a file, and is replaced only by force', async () => {
    const project = TestProject.create({
      'own.yaml': 'name: cue\ncommand: sh\n',
      'odd.yaml': 'name: odd\ntimeout: 5\n',
    });
    expect(await project.ok('contract recipe show cue')).toMatch(/^---\nname: cue\ncommand: cue\n/);
    expect(await project.ok('contract recipe install cue', 'contract recipe install cue')).toContain('already');
    for (const args of ['', 'cue --from own.yaml', '--from own.yaml', '--from odd.yaml'])
      expect((await project.refusal(`contract recipe install ${args}`)).exit, args).toBe(2);
    await project.ok('contract recipe install --from own.yaml --force');
    expect((await project.json('contract recipes')).result.validators).toEqual([
      { name: 'cue', command: 'sh', args: [] },
    ]);
    expect(await project.ok('contract recipe remove cue', 'contract recipes')).toContain('  (none)');

    project.write('aiwf.yaml', 'contracts: {colour: red}');
    expect((await project.refusal('contract recipe install cue')).exit).toBe(2);
  });
});
