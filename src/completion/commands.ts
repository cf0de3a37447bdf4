import { reading } from '../../core/kernel/verbs/define.ts';

export const completionCommands = {
  completion: reading({
    summary: 'Print the script that makes a shell complete commands, flags, ids and statuses',
    group: 'Set up',
    formats: ['text'],
    parameters: {
      shell: { positional: true, required: true, choices: ['bash', 'zsh', 'fish', 'powershell'], help: 'The shell' },
      line: { help: 'Print the words that could end this command line; the scripts call it' },
    },
    examples: ['aiwf completion bash', 'aiwf completion fish > ~/.config/fish/completions/aiwf.fish'],
    load: async () => (await import('./answer.ts')).answer,
  }),
};
