import { TABS, type Tab } from '../../components/screens/table.ts';
import { acting } from '../../core/kernel/verbs/define.ts';
import { toggle } from '../../core/kernel/verbs/parameters.ts';

const screen = { choices: Object.keys(TABS) as Tab[], help: 'The screen to start on' };

export const tuiCommands = {
  tui: acting({
    summary: 'Work on the plan in a terminal UI',
    description: 'Press ? for its keys. In a pipe, or with TERM=dumb, it prints that screen as plain text.',
    group: 'Look',
    parameters: {
      id: { positional: true, complete: 'target', help: 'What to start on' },
      screen,
      query: { help: 'A query to filter by, on the Plan screen unless another is named' },
      view: { help: 'A saved view to start on', value: 'name' },
    },
    formats: ['text'],
    examples: [
      'aiwf tui',
      'aiwf tui --screen stash',
      'aiwf tui --screen links G-0012',
      "aiwf tui --screen board --query '@me'",
    ],
    load: async () => (await import('./tui.ts')).tui,
  }),
  demo: acting({
    summary: 'Try the UI on a throwaway repository',
    description:
      'The repository is made in the temporary folder, and stays there so that you can try commands on it too.',
    group: 'Set up',
    parameters: { screen, work: toggle('Have three stand-in agents work its queue while you watch') },
    formats: ['text'],
    examples: ['aiwf demo', 'aiwf demo --screen stash', 'aiwf demo --work'],
    load: async () => (await import('./demo.ts')).demo,
  }),
};
