import { mkdirSync, readdirSync, renameSync, statSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { usePath } from '../../support/path.ts';
import { scratchFolder, TestProject } from '../../support/project.ts';

const HOOKS = ['post-commit', 'pre-commit', 'pre-push'];
const THEIRS = '#!/bin/sh\nexit 0\n';
const STUB = '#!/usr/bin/env sh\n. "$(dirname "$0")/h"\n';

/** Each file of a folder, with its mode and text. */
function contentsOf(path) {
  const folder = new TestProject(path);
  const names = folder.has('.') ? readdirSync(path) : [];
  return names.map((name) => [name, statSync(folder.path(name)).mode, folder.read(name)]);
}

function withHooks(project, folder, script, mode = 0o755) {
  const hooks = new TestProject(folder.startsWith('/') ? folder : project.path(folder));
  for (const hook of HOOKS) hooks.write(hook, script, mode);
  if (folder !== '.git/hooks') project.git(['config', 'core.hooksPath', folder]);
  return hooks.root;
}

const husky = (project) => withHooks(project, '.husky/_', STUB);
const shared = (project) => withHooks(project, scratchFolder(), THEIRS);
function tracked(project) {
  const folder = withHooks(project, 'tools/hooks', THEIRS);
  project.commitAll();
  return folder;
}

describe('set-up leaves the hooks alone, and prints the lines to add,', () => {
  test.for([
    ['under husky', husky, 'In .husky/pre-push:\n  aiwf git-hook pre-push\n'],
    [
      'before husky is installed',
      (project) => project.write('.husky/pre-commit', '').path('.git/hooks'),
      '.husky/pre-push',
    ],
    ['under lefthook', (project) => project.write('.lefthook.yaml', '').path('.git/hooks'), 'use_stdin: true'],
    [
      'under pre-commit',
      (project) => project.write('.pre-commit-config.yaml', '').path('.git/hooks'),
      'stages: [pre-push]',
    ],
    ['in a folder outside the repository', shared, 'aiwf git-hook pre-push || exit'],
    ['in a tracked folder', tracked, 'In tools/hooks/pre-push:'],
    ['when they are switched off', (project) => withHooks(project, '.git/hooks', THEIRS, 0o644), 'switched off'],
    [
      'when they go by their names',
      (project) => withHooks(project, '.git/hooks', 'run "$(basename "$0")"'),
      'keep its name',
    ],
    [
      "when git's folder is a link to a tracked one",
      (project) => {
        const folder = tracked(project);
        project.git('config --unset core.hooksPath');
        symlinkSync(folder, project.path('.git/hooks'));
        return folder;
      },
      'git tracks that folder',
    ],
    [
      'under npx',
      (project) => {
        usePath();
        const bin = dirname(
          new TestProject(scratchFolder()).write('node_modules/.bin/aiwf', '', 0o755).path('node_modules/.bin/aiwf'),
        );
        vi.stubEnv('PATH', `${bin}:${process.env.PATH}`);
        return project.path('.git/hooks');
      },
      'npx --no -- aiwf git-hook pre-push',
    ],
  ])('%s', async ([, prepare, advice]) => {
    const project = TestProject.empty();
    const folder = prepare(project);
    const before = contentsOf(folder);
    expect(await project.ok('init')).toContain(advice);
    expect(contentsOf(folder)).toEqual(before);
    expect(await project.ok('doctor')).toContain('pre-push does not run aiwf');
  });
});

test.for([
  ['husky', husky],
  ['a shared folder', shared],
  ['a tracked folder', tracked],
  ['lefthook', (project) => withHooks(project, '.git/hooks', 'call_lefthook run "pre-push"')],
])('update gives %s back the hooks that an earlier release renamed', async ([, prepare]) => {
  const project = TestProject.create();
  const hooks = new TestProject(prepare(project));
  const before = contentsOf(hooks.root);
  for (const hook of HOOKS) {
    renameSync(hooks.path(hook), hooks.path(`${hook}.local`));
    hooks.write(hook, `#!/bin/sh\n# aiwf:${hook}\naiwf check\n`, 0o755);
  }
  expect((await project.run('doctor')).stdout).toContain('in the way of your own hooks');
  await project.ok('update');
  expect(contentsOf(hooks.root)).toEqual(before);
});

test("doctor says ok of a manager's hook only when git would run our line for this plan", async () => {
  const project = TestProject.create();
  const row = async () => (await project.json('doctor')).result.rows.find(({ label }) => label === 'hook').state;
  project.write('.husky/pre-push', 'aiwf git-hook pre-push\n');
  expect(await row()).toBe('problem');
  husky(project);
  expect(await row()).toBe('ok');
  expect(await project.ok('update')).not.toContain('In .husky/pre-push');
  project.write('.husky/pre-push', '# aiwf git-hook pre-push\naiwf git-hook pre-push --root other\n');
  expect(await row()).toBe('note');
});

test("turning STATUS.md off gives the user's post-commit its name back", async () => {
  const project = TestProject.create().hook('post-commit', 'theirs');
  await project.ok('update');
  await project.write('aiwf.yaml', 'status_md: { auto_update: false }').ok('update');
  expect(project.read('.git/hooks/post-commit')).toBe('#!/bin/sh\ntheirs\n');
});

test("a team's STATUS.md, AGENTS.md and folders are neither overwritten nor hidden", async () => {
  const project = TestProject.create({ 'AGENTS.md': 'Ours.', 'src/site/page.ts': '', 'aiwf/main.go': '' });
  mkdirSync(project.path('site'));
  await project.write('STATUS.md', 'Ours.').ok('init', 'add epic --title Loans', 'git-hook post-commit');
  expect([project.read('STATUS.md'), project.read('CLAUDE.md')]).toEqual([
    'Ours.',
    expect.stringMatching(/^@AGENTS.md\n/),
  ]);
  const ignored = project.git('check-ignore --no-index STATUS.md src/site/new.ts aiwf/new.go site/index.html');
  expect(ignored).toBe('site/index.html');
  expect((await project.json('update')).result.steps).toContainEqual(
    expect.objectContaining({ path: '.gitignore', action: 'preserved' }),
  );
});
