import { chmodSync, cpSync, existsSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { runVerb } from '../../../core/dispatch.ts';
import { usePath } from '../../support/path.ts';
import { entityFile, PROGRAM, scratchFolder, TestProject } from '../../support/project.ts';

const fresh = TestProject.empty();
beforeAll(() => fresh.ok('init'));

function installed() {
  usePath({ aiwf: '' });
  const project = new TestProject(scratchFolder());
  cpSync(fresh.root, project.root, { recursive: true });
  return project;
}

async function troubles(project) {
  const { rows } = (await project.json('doctor')).result;
  return rows.filter(({ state }) => state !== 'ok').map(({ state, label, text }) => `${state} ${label}: ${text}`);
}

const settings = (text) => (project) => project.write('aiwf.yaml', text);
const hook = (name, script) => (project) => project.hook(name, `# aiwf:${name}\n${script}`);
const VALIDATOR = 'contracts:\n  validators: {words: {command: absent}, shell: {command: sh}}\n';

describe('doctor', () => {
  test('a fresh project is sound', async () => {
    const project = installed();
    project.write('aiwf.yaml', 'actor: human/old\n');
    const report = await project.ok('doctor');
    expect(report).toMatch(/^config: {7}ok\n +nothing reads the key actor/m);
    expect(report).toMatch(/^hook: {9}ok \(pre-push runs .*\/aiwf\)$/m);
  });

  test.each([
    [/^problem config: aiwf.yaml, line 1/, settings('tree: [')],
    [/^problem actor/, (project) => project.git('config user.email nobody')],
    [/^problem skills: 1 of 15/, (project) => project.write('.claude/skills/aiwf-add/SKILL.md', '')],
    [/^note validator: words missing/, settings(VALIDATOR)],
    [/^problem validator: words missing/, settings(`${VALIDATOR}  strict_validators: true\n`)],
    [/^problem render/, settings('html: {commit_output: true}')],
    [/^note plugins: doctor.recommended_plugins must be a list/, settings('doctor: {recommended_plugins: one}')],
    [/^problem post-commit: .*auto_update is off/, settings('status_md: {auto_update: false}')],
    [/^problem hook: pre-push is missing/, (project) => rmSync(project.path('.git/hooks/pre-push'))],
    [/^problem hook: .*not executable/, (project) => chmodSync(project.path('.git/hooks/pre-push'), 0o644)],
    [/^problem hook: .*pre-push.local/, (project) => project.write('.git/hooks/pre-push.local', '')],
    [/^note hook: .*not aiwf's/, (project) => project.hook('pre-push', 'true')],
    [/^problem hook: .*\/old place\/aiwf, which is gone/, hook('pre-push', "exec '/old place/aiwf' check")],
    [/^problem hook: .*runs no program/, hook('pre-push', 'true')],
    [/^problem pre-commit: .*STATUS.md/, hook('pre-commit', 'aiwf status --format=md')],
  ])('it reports %s and nothing else', async (expected, spoil) => {
    const project = installed();
    spoil(project);
    expect(await troubles(project)).toEqual([expect.stringMatching(expected)]);
  });

  test('it names orphans, twins and the plugins that are not enabled', async () => {
    const project = installed();
    project
      .write('aiwf.yaml', 'doctor: {recommended_plugins: [on@shop, off@shop]}')
      .write('.claude/settings.json', '{"enabledPlugins": {"on@shop": true, "off@shop": false}}')
      .write('work/epics/E-0009-gone/M-0001-desk.md', entityFile('M-0001', 'Long  Queue', 'draft', 'parent: E-0009'))
      .write('work/gaps/G-0001-queue.md', entityFile('G-0001', 'long queue', 'open'))
      .write('work/gaps/archive/G-0001-queue.md', entityFile('G-0001', 'long queue', 'wontfix'));
    expect(await troubles(project)).toEqual([
      expect.stringMatching(/^problem ids: .*G-0001/),
      'problem orphans: M-0001 has the parent E-0009, which is no epic',
      expect.stringMatching(/^problem archive: G-0001 is both active and archived/),
      'note titles: M-0001, G-0001 have the same title: Long  Queue',
      'note plugins: recommended-plugin-not-installed: off@shop',
    ]);
    expect(await project.run('doctor')).toMatchObject({ exit: 1, stdout: expect.stringContaining('3 problems') });
  });

  test('it says when aiwf is not on PATH, and when git is too old', async () => {
    const project = installed();
    usePath();
    expect(await troubles(project)).toContain('problem hook: pre-push needs aiwf, which is not on PATH');
    usePath({ git: 'case "$*" in *version) echo git version 2.9.5;; *) exit 1;; esac' });
    expect(await troubles(project)).toContain('problem git: git 2.9.5 is too old: aiwf needs 2.30 or later');
  });
});

describe('doctor --self-check', () => {
  function selfCheck(script) {
    vi.stubEnv('TMPDIR', homedir());
    return runVerb('doctor', { selfCheck: true }, { cwd: '/', root: '/', program: [process.execPath, script] });
  }

  test('this build passes it', async () => {
    const { result, exit } = await selfCheck(PROGRAM);
    expect(result.steps.filter(({ ok }) => !ok)).toEqual([]);
    expect([result.steps.at(-1).command, exit]).toEqual(['aiwf doctor', undefined]);
  });

  test('it stops at the first failure, and keeps the repository', async () => {
    const script = TestProject.empty().write('broken', '#!/bin/sh\necho post-commit\n', 0o755).path('broken');
    const { result, exit } = await selfCheck(script);
    expect(result.steps).toMatchObject([{ ok: true }, { ok: false, output: expect.stringContaining('should hold') }]);
    expect([exit, existsSync(result.kept)]).toEqual([1, true]);
  });
});
