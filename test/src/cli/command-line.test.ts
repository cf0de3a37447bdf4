import { execSync } from 'node:child_process';
import { cpSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { COMMANDS } from '../../../src/cli/commands.ts';
import { findCommand } from '../../../src/cli/find-command.ts';
import { parseArguments } from '../../../src/cli/parse-arguments.ts';
import { gap } from '../../support/plan.ts';
import { PROGRAM, scratchFolder, TestProject } from '../../support/project.ts';

const project = TestProject.create(gap('G-0001'));

test('every command has help, with an example that it would accept', async () => {
  for (const [name, command] of Object.entries(COMMANDS)) {
    expect(await project.ok(`${name} --help`)).toContain(`Examples\n  ${command.examples[0]}`);
    for (const example of command.examples) {
      const call = example.slice(example.indexOf('aiwf ') + 5);
      const words = call.match(/(?:'[^']*'|"[^"]*"|[^\s)])+/g);
      const end = words.findIndex((word) => /^[>|<]|^&&$/.test(word));
      const found = findCommand(COMMANDS, end < 0 ? words : words.slice(0, end));
      expect(found.name.split(' ')[0], example).toBe(name.split(' ')[0]);
      expect(() => parseArguments(found.name, COMMANDS[found.name], found.rest), example).not.toThrow();
    }
  }
});

test.for([
  ['statsu', "Did you mean 'status'?"],
  ['stash harvst', "Did you mean 'harvest'?"],
  ['stash', 'needs a command'],
  ['list --knid gap', "Did you mean '--kind'?"],
  ['list --kind gapp', "Did you mean 'gap'?"],
  ['list --kind', '--kind needs a value'],
  ['list --kind gap --kind epic', 'only once'],
  ['show G-0001 extra', "unexpected argument 'extra'"],
  ['show G-0001 --history many', 'whole number'],
  ['add gap', 'For example: aiwf add'],
  ['status --root absent', 'is not a folder'],
])('`aiwf %s` is a usage error that says what to do', async ([command, advice]) => {
  expect(await project.refusal(command)).toEqual({ exit: 2, stderr: expect.stringContaining(advice) });
});

test('an error is as structured in JSON, and --no-hints leaves the hints out', async () => {
  expect(await project.json('show G-0010')).toMatchObject({
    status: 'error',
    error: {
      error_code: 'USER.INPUT.UNKNOWN_ID',
      details: { id: 'G-0010' },
      hints: expect.arrayContaining([expect.stringContaining('G-0001')]),
    },
  });
  expect((await project.run('show G-0010 --no-hints')).stderr).not.toContain('Hint');
  expect(await project.ok('error USER.INPUT.UNKNOWN_ID')).toContain('has that id');
});

test('flags may come before the command', async () => {
  const elsewhere = new TestProject(scratchFolder());
  expect(await elsewhere.ok(['--root', project.root, 'list', '--kind=gap'])).toContain('G-0001');
  expect(await elsewhere.run('status')).toMatchObject({ exit: 3, stderr: expect.stringContaining('aiwf demo') });
});

describe('the built program', () => {
  const shell = (script) => execSync(script, { cwd: project.root, encoding: 'utf8' });

  test('ends in silence when its reader goes away', () => {
    expect(shell(`("${process.execPath}" "${PROGRAM}" status | true) 2>&1`)).toBe('');
  });

  test('gives the same answer from source, from bytecode and past damaged bytecode, and never loads React', async () => {
    const copy = scratchFolder('dist');
    cpSync(dirname(PROGRAM), copy, { recursive: true, filter: (path) => !/bytecode|full\.js|library/.test(path) });
    const status = () => shell(`"${process.execPath}" "${copy}/aiwf.js" status`);
    const expected = await project.ok('status');
    expect([status(), status()]).toEqual([expected, expected]);
    expect(readdirSync(join(copy, 'bytecode'))).toEqual(['status.status']);
    writeFileSync(join(copy, 'bytecode', 'status.status'), 'damaged', { flag: 'r+' });
    expect(status()).toBe(expected);
    expect(shell(`grep -c 'react\\.transitional' "${copy}/main.js" || true`)).toBe('0\n');
  });
});
