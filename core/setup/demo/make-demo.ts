import { appendFileSync, mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { commitMessage } from '../../kernel/changes/message.ts';
import type { Trailer } from '../../model/history/commit.ts';
import { parseFileOnDisk } from '../../model/project/parse-file.ts';
import { Project } from '../../model/project/project.ts';
import type { ProjectFile } from '../../model/project/project-file.ts';
import { EMPTY_RECORD, recordPath } from '../../model/records/team.ts';
import { type ImportedCommit, importCommits } from '../../platform/git/create.ts';
import { git } from '../../platform/git/git.ts';
import { LOCAL } from '../../platform/git/refs.ts';
import { requireRepository, resolveCommit } from '../../platform/git/repository.ts';
import { DAY } from '../../platform/text/age.ts';
import { nameClone } from '../../team/claims/holder.ts';
import { formatRecord } from '../../team/claims/remote.ts';
import { stepOf } from './scenes.ts';
import { type DemoWorktree, readFixtureFile, readStory, type Scene } from './story.ts';

const TRUNK = 'main';
const HUMAN = 'human/dev';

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

type Player = (scene: Scene, branch: string, provenance?: Trailer[]) => ImportedCommit;

const daysAgo = (days: string): Date => new Date(Date.now() - Number(days) * DAY);

/** Plays scenes in a folder, each on the files that those before it left. */
function playerIn(root: string): Player {
  const files = new Map<string, ProjectFile>();
  return (scene, branch, provenance = [['actor', HUMAN]]) => {
    const date = daysAgo(scene.days);
    const step = stepOf(new Project(root, undefined, files), scene, date);
    const writes = [...(step.moves ?? []).map(({ from }) => ({ path: from, text: null })), ...(step.writes ?? [])];
    for (const { path, text } of writes) {
      if (text === null) files.delete(path);
      else put(root, path, text);
      if (text !== null && !scene.commit) files.set(path, parseFileOnDisk(root, path));
    }
    const message = commitMessage(step, scene.commit ? [] : provenance);
    return { branch, author: 'Dev <dev@example.com>', date, message, writes };
  };
}

/** An agent's commits name the one that opened its scope, so that has to be in git first. */
async function agentCommits(root: string, play: Player, worktree: DemoWorktree): Promise<ImportedCommit[]> {
  const { branch, agent, scenes = [] } = worktree;
  if (!agent) return [];
  const scope = await resolveCommit(root, LOCAL + branch);
  const provenance = Object.entries({
    actor: agent.name,
    principal: HUMAN,
    'on-behalf-of': HUMAN,
    'authorized-by': scope ?? '',
  });
  return [{ days: agent.days, claim: { id: agent.item, holder: agent.name, branch } }, ...scenes].map(
    (scene, index) => ({
      ...play(scene, branch, provenance),
      parent: index === 0 ? scope : undefined,
    }),
  );
}

async function recordClaims(root: string, worktrees: readonly DemoWorktree[]): Promise<void> {
  const repository = await requireRepository(root);
  const clone = nameClone(repository);
  const claims = worktrees.flatMap(({ agent, folder, branch }) =>
    agent
      ? {
          id: agent.item,
          clone,
          worktree: `../${folder}`,
          actor: agent.name,
          branch,
          since: daysAgo(agent.days).toISOString(),
        }
      : [],
  );
  writeFileSync(recordPath(repository), formatRecord({ ...EMPTY_RECORD, claims }));
}

/** Makes the demo's repository, with its other worktrees beside it in a new temporary folder, and gives its root. */
export async function makeDemo(within: string = tmpdir()): Promise<string> {
  const { name, scenes, worktrees } = readStory();
  const root = join(realpathSync(mkdtempSync(join(within, 'aiwf-demo-'))), name);
  const play = playerIn(root);
  const trunk = scenes.map((scene) => play(scene, TRUNK));
  const scopes = worktrees.flatMap(({ branch, behind, agent }) =>
    agent
      ? {
          ...play({ days: agent.days, authorize: { id: agent.item, to: agent.name } }, branch),
          parent: trunk.length - 1 - Number(behind),
        }
      : [],
  );

  await git(root, ['init', '--quiet', '--template=', `--initial-branch=${TRUNK}`]);
  appendFileSync(join(root, '.git/config'), settingsFor(root));
  await importCommits(root, [...trunk, ...scopes]);
  await importCommits(root, (await Promise.all(worktrees.map((each) => agentCommits(root, play, each)))).flat());
  await git(root, ['reset', '--quiet', '--hard']);
  await git(root, ['clean', '--quiet', '--force', '-d']);
  for (const { folder, branch, behind, agent, uncommitted } of worktrees) {
    const path = join(dirname(root), folder);
    await git(root, [
      'worktree',
      'add',
      '--quiet',
      ...(agent ? [path, branch] : ['-b', branch, path, `${TRUNK}~${behind}`]),
    ]);
    if (uncommitted) put(path, uncommitted, readFixtureFile(uncommitted));
  }
  await recordClaims(root, worktrees);
  return root;
}
