import type { Ledger } from '../../core/kernel/writes/ledger.ts';
import { createRepository } from '../../core/platform/git/create.ts';
import { requireRepository } from '../../core/platform/git/repository.ts';
import { commitSetUp, filesToCommit } from '../../core/setup/first-commit.ts';
import { confirm } from '../flows/pick.ts';
import type { Screen, Ui } from '../store/ui.ts';
import { span } from '../text/line.ts';

async function offerCommit(ui: Ui, ledger: Ledger): Promise<void> {
  const repository = await requireRepository(ui.snapshot.project.root);
  const files = await filesToCommit(repository, ledger);
  if (files.length === 0) return;
  const { whileCommitting = (work) => work() } = ui.host.context;
  async function commit(): Promise<void> {
    await whileCommitting(() => commitSetUp(repository, files));
    await ui.reload();
    ui.say('The project is set up, and committed');
  }
  confirm(
    ui,
    'Commit what it made?',
    'clones and worktrees need these files',
    commit,
    files.map((path) => [span(path)]),
  );
}

function offerInit(ui: Ui): void {
  const { root, repository } = ui.snapshot.project;
  const made = `${repository ? '' : 'a git repository, '}settings, folders, agent skills and git hooks`;
  confirm(ui, `Start a project in ${root}?`, `make ${made}`, async () => {
    if (!repository) await createRepository(root);
    await offerCommit(ui, await ui.run('init', {}, () => 'The project is set up'));
  });
}

export const screen: Screen = {
  title: 'Outside a project',
  rows: () => [],
  empty: [
    'There is no aiwf project here.',
    'aiwf keeps a plan as markdown in its own git repository.',
    'i runs `aiwf init` in this folder. To look around first, quit and run `aiwf demo`.',
  ],
  keys: [{ keys: ['i'], label: 'init', help: 'Start a project in this folder', run: offerInit }],
};
