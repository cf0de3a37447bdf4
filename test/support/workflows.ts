import { execFileSync } from 'node:child_process';
import { stringify } from 'yaml';
import { scratchFolder, TestProject } from './project.ts';

/** Workflows need no repository, so most of their tests do without one. */
export const folderWith = (files = {}) => {
  const project = new TestProject(scratchFolder()).write('aiwf.yaml', '');
  for (const [path, content] of Object.entries(files)) {
    project.write(path, typeof content === 'string' ? content : stringify(content));
  }
  return project;
};

export const step = (command, more = {}) => ({ type: 'step', command, on_success: 'done', ...more });

/** A workflow that starts at its first state, and has a terminal one named `done`. */
export const workflow = (states, more = {}) => ({
  name: 'flow',
  ...more,
  states: { initial: Object.keys(states)[0], ...states, done: { type: 'terminal' } },
});

export const FLOW = '.aiwf/workflows/flow.yaml';

/** Runs `flow`, and gives the envelope with the exit status and what was shown on the way. */
export async function runFlow(project, inputs = {}, ...flags) {
  const given = Object.entries(inputs).map(([name, value]) => `--input=${name}=${value}`);
  const { exit, stdout, stderr } = await project.run(['workflow', 'run', 'flow', '--format=json', ...given, ...flags]);
  return { exit, shown: stderr, ...JSON.parse(stdout) };
}

export const projectWith = (states, more = {}, files = {}) => folderWith({ [FLOW]: workflow(states, more), ...files });
export const run = (states, more = {}, inputs = {}) => runFlow(projectWith(states, more), inputs);
export const trace = ({ result }) => result.steps.map(({ name, status }) => `${name} ${status}`);
export const outputs = ({ result }) => result.steps.map(({ output }) => output);

export function isAlive(pid) {
  try {
    return !execFileSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).trim().startsWith('Z');
  } catch {
    return false;
  }
}
