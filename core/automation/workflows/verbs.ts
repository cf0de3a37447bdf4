import { acting, reading } from '../../kernel/verbs/define.ts';
import { NO_TRUNC, naming, toggle } from '../../kernel/verbs/parameters.ts';

const group = 'Automate';
const WORKFLOW = naming('workflow', "A workflow's name, which is that of its file");

export const workflowVerbs = {
  'workflow list': reading({
    summary: 'List the workflows, and where each comes from',
    group,
    parameters: { noTrunc: NO_TRUNC },
    examples: ['aiwf workflow list'],
    load: async () => (await import('./list.ts')).listWorkflows,
  }),
  'workflow show': reading({
    summary: "Show a workflow's inputs and states, or draw them",
    group,
    parameters: { name: WORKFLOW },
    formats: ['text', 'json', 'mermaid'],
    examples: ['aiwf workflow show wrap-milestone', 'aiwf workflow show wrap-milestone --format=mermaid'],
    load: async () => (await import('./show.ts')).showWorkflow,
  }),
  'workflow validate': reading({
    summary: 'Find all that is wrong with a workflow; exit 1 on any error',
    group,
    parameters: { name: WORKFLOW },
    examples: ['aiwf workflow validate wrap-milestone'],
    load: async () => (await import('./validate.ts')).validateWorkflow,
  }),
  'workflow run': acting({
    summary: 'Run a workflow; exit 1 if it fails',
    description:
      "Its commands run in the project's root, with your rights. Each step is shown on standard error as it goes.",
    group,
    parameters: {
      name: WORKFLOW,
      input: { type: 'texts', value: 'name=value', help: 'The value of an input; may be repeated' },
      dryRun: toggle('Check the inputs and list the commands, but run none'),
    },
    examples: [
      'aiwf workflow run start-milestone --input milestone=M-0007',
      "aiwf workflow run wrap-milestone --input milestone=M-0007 --input tests='npm test' --dry-run",
    ],
    load: async () => (await import('./run.ts')).runWorkflow,
  }),
};
