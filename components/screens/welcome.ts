import { createRepository } from '../../core/platform/git/create.ts';
import { confirm } from '../flows/pick.ts';
import type { Screen, Ui } from '../store/ui.ts';

function offerInit(ui: Ui): void {
  const { root, repository } = ui.snapshot.project;
  const made = `${repository ? '' : 'a git repository, '}settings, folders, agent skills and git hooks`;
  confirm(ui, `Start a project in ${root}?`, `make ${made}`, async () => {
    if (!repository) await createRepository(root);
    await ui.run('init', {}, () => 'The project is set up. Its new files are yours to commit');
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
