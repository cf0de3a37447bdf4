import { cpSync } from 'node:fs';
import { makeDemo } from '../../core/setup/demo/make-demo.ts';
import { scratchFolder, TestProject } from './project.ts';

export const newDemo = async () => new TestProject(await makeDemo(scratchFolder('demo')));

let original: Promise<TestProject> | undefined;

/** The demo without its other worktrees, branches and claims, which is quicker to copy than to make. */
export async function shop() {
  original ??= newDemo();
  const copy = new TestProject(scratchFolder('shop'));
  cpSync((await original).root, copy.root, {
    recursive: true,
    filter: (path) => !/\.git\/(?:worktrees|aiwf-team\.json|refs\/heads\/(?:milestone|patch))$/.test(path),
  });
  copy.git('config --unset core.hooksPath');
  return copy;
}
