/** The ways in which a squash's message is made, each from the range that it stands for. */
export const SQUASH_MESSAGES = {
  /** As a forge joins them. */
  joined: (project, range) =>
    `Some work (#8)\n\n${project.git(['log', '--reverse', '--format=* %s%n%n%b', range])}\n\n---------\n\nCo-authored-by: Dev <dev@example.com>`,
  /** As `git merge --squash` proposes. */
  listed: (project) => project.read('.git/SQUASH_MSG'),
  /** As an interactive rebase does. */
  concatenated: (project, range) => project.git(['log', '--reverse', '--format=%B', range]),
  bare: () => 'Some work (#8)',
};

/** Squashes a branch onto the one that is checked out. */
export function squash(project, branch, style = 'joined') {
  const range = `${project.head()}..${branch}`;
  project.git(['merge', '-q', '--squash', branch]);
  return project.commitAll(SQUASH_MESSAGES[style](project, range));
}
