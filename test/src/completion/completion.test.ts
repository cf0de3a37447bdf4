import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { entityFile, PROGRAM, scratchFolder, TestProject } from '../../support/project.ts';

const project = new TestProject(scratchFolder())
  .write('aiwf.yaml', 'contracts: {validators: {words: {command: sh}, "$(reboot)": {command: sh}}}')
  .write('.aiwf/workflows/tidy.yaml', '')
  .write('work/epics/E-0001-loans/epic.md', entityFile('E-0001', 'Loans', 'active'))
  .write(
    'work/epics/E-0001-loans/M-001-desk.md',
    entityFile('M-001', 'Desk', 'draft', 'acs: [{id: AC-1, title: Scan}]'),
  );

async function complete(line) {
  const rows = await project.ok(['completion', 'bash', '--line', `aiwf ${line}`]);
  return rows.match(/^[^\t\n]+/gm) ?? [];
}

test.each([
  ['doc', ['doctor']],
  ['help contract recipe ', ['show', 'install', 'remove']],
  ['add a', ['ac', 'adr']],
  ['doctor --s', ['--self-check']],
  ['status --format ', ['text', 'json', 'md']],
  ['status --format=j', ['--format=json']],
  ['promote m', ['M-0001', 'M-0001/AC-1']],
  ["promote --reason 'two words' --force E-01 ", ['done', 'cancelled', 'proposed', 'active']],
  ['list --kind=gap --status ', ['open', 'addressed', 'wontfix']],
  ['add milestone --epic ', ['E-0001']],
  ['add milestone --depends-on M-0002,', ['M-0002,M-0001']],
  ['contract recipe install ', ['cue', 'jsonschema']],
  ['contract recipe remove ', ['words']],
  ['workflow run ti', ['tidy']],
  ['add gap --body-file ', ['<files>']],
  ['add gap --title ', []],
  ['show --root nowhere ', []],
  ['nonsense ', []],
])('aiwf %s⇥', async (line, expected) => {
  expect(await complete(line)).toEqual(expected);
});

test.each([
  ['aiwf status --format=j', 'j', 'json'],
  ['aiwf show e', 'e', 'E-0001'],
  ['aiwf add gap --body-file wo', 'wo', 'work'],
])('bash completes %s', async (line, word, expected) => {
  const script = `aiwf() { "$NODE" "$PROGRAM" "$@"; }
${await project.ok('completion bash')}
COMP_LINE=$1 COMP_POINT=\${#1}; _aiwf aiwf "$2"; echo "\${COMPREPLY[@]}"`;
  const options = { cwd: project.root, env: { ...process.env, NODE: process.execPath, PROGRAM } };
  expect(String(execFileSync('bash', ['-c', script, 'bash', line, word], options))).toBe(`${expected}\n`);
});
