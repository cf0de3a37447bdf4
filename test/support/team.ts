import { criteria, epic, gap, milestone } from './plan.ts';
import { scratchFolder, TestProject } from './project.ts';

/** An epic with two milestones, of which the second waits for the first, and two gaps. */
export const smallPlan = (more = {}) =>
  TestProject.create({
    ...epic('E-0001'),
    ...milestone('M-0001', 'E-0001', 'draft', criteria('open', 'open')),
    ...milestone('M-0002', 'E-0001', 'draft', 'depends_on: [M-0001]'),
    ...gap('G-0001'),
    ...gap('G-0002'),
    ...more,
  });

export const asAgent = (name = 'builder') => `--actor ai/${name} --principal human/dev`;

/** Claims into a worktree, and gives that worktree. */
export async function claimedWorktree(project, words) {
  const { result, error } = await project.json(`claim ${words} --worktree`);
  if (error) throw new Error(error.message);
  return new TestProject(result.path);
}

export const holders = async (project, flags = '') =>
  (await project.json(`claims ${flags}`)).result.claims.map(({ id, actor }) => `${id} ${actor}`);

/** A bare repository with `team.remote` set, and clones of it. */
export function teamOf(count) {
  const remote = new TestProject(scratchFolder('remote'));
  remote.git([
    'clone',
    '-q',
    '--bare',
    '--template=',
    smallPlan({ 'aiwf.yaml': 'team:\n  remote: origin\n' }).root,
    '.',
  ]);
  return { remote, clones: Array.from({ length: count }, () => remote.clone()) };
}
