import { appendFileSync, mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { commitMessage } from '../../kernel/changes/message.ts';
import { parseFileOnDisk } from '../../model/project/parse-file.ts';
import { Project, type ProjectFile } from '../../model/project/project.ts';
import { type ImportedCommit, importCommits } from '../../platform/git/create.ts';
import { git } from '../../platform/git/git.ts';
import { DAY } from '../../platform/text/age.ts';
import { stepOf } from './scenes.ts';
import { readFixtureFile, readStory, type Scene } from './story.ts';

const TRUNK = 'main';

// So that it works for someone with no git identity, and never runs their hooks or asks for their signing key.
const settingsFor = (root: string): string => `[user]
name = Dev
email = dev@example.com
[commit]
gpgSign = false
[core]
hooksPath = ${JSON.stringify(join(root, '.git/hooks'))}
`;

function put(root: string, path: string, text: string): void {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), text);
}

/** Plays scenes in a folder, each on the files that those before it left. */
function playerIn(root: string): (scene: Scene, branch: string) => ImportedCommit {
  const files = new Map<string, ProjectFile>();
  const now = Date.now();
  return (scene, branch) => {
    const date = new Date(now - Number(scene.days) * DAY);
    const step = stepOf(new Project(root, undefined, files), scene, date);
    const writes = (step.writes ?? []).map(({ path, text }) => ({ path, text: text ?? '' }));
    for (const { path, text } of writes) {
      put(root, path, text);
      if (step.verb) files.set(path, parseFileOnDisk(root, path));
    }
    const message = commitMessage(step, scene.commit ? [] : [['actor', 'human/dev']]);
    return { branch, author: 'Dev <dev@example.com>', date, message, writes };
  };
}

/** Makes the demo's repository, with its other worktrees beside it in a new temporary folder, and gives its root. */
export async function makeDemo(within: string = tmpdir()): Promise<string> {
  const { name, scenes, worktrees } = readStory();
  const root = join(realpathSync(mkdtempSync(join(within, 'aiwf-demo-'))), name);
  const play = playerIn(root);
  const trunk = scenes.map((scene) => play(scene, TRUNK));
  const branches = worktrees.flatMap(({ branch, behind, scenes: own = [] }) =>
    own.map((scene, index) => ({
      ...play(scene, branch),
      parent: index > 0 ? undefined : trunk.length - 1 - Number(behind),
    })),
  );

  await git(root, ['init', '--quiet', '--template=', `--initial-branch=${TRUNK}`]);
  appendFileSync(join(root, '.git/config'), settingsFor(root));
  await importCommits(root, [...trunk, ...branches]);
  await git(root, ['reset', '--quiet', '--hard']);
  await git(root, ['clean', '--quiet', '--force', '-d']);
  for (const { folder, branch, behind, scenes: own, uncommitted } of worktrees) {
    const path = join(dirname(root), folder);
    await git(root, [
      'worktree',
      'add',
      '--quiet',
      ...(own ? [path, branch] : ['-b', branch, path, `${TRUNK}~${behind}`]),
    ]);
    if (uncommitted) put(path, uncommitted, readFixtureFile(uncommitted));
  }
  return root;
}
