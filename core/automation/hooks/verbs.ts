import { acting, reading } from '../../kernel/verbs/define.ts';
import { toggle } from '../../kernel/verbs/parameters.ts';
import { HOOKS_FILE } from '../../model/project/layout.ts';

const group = 'Automate';

export const hookVerbs = {
  trust: acting({
    summary: `Show ${HOOKS_FILE}, and let it take effect in this clone`,
    description: 'For humans. After a change to the file, or to a workflow that it names, it needs trust again.',
    group,
    parameters: { yes: toggle('Do not ask'), revoke: toggle('Forget all that was trusted') },
    examples: ['aiwf trust', 'aiwf trust --yes'],
    load: async () => (await import('./trust.ts')).trust,
  }),
  'hooks status': reading({
    summary: 'Show the gates and after entries, whether they are trusted, and what waits to be delivered',
    group,
    parameters: {},
    examples: ['aiwf hooks status'],
    load: async () => (await import('./status.ts')).hooksStatus,
  }),
  'hooks deliver': acting({
    summary: 'Try now what waits for the after entries; exit 1 if any is left',
    group,
    parameters: { retry: toggle('Go on trying for 80 seconds') },
    examples: ['aiwf hooks deliver'],
    load: async () => (await import('./status.ts')).deliver,
  }),
  'hooks discard': acting({
    summary: 'Give up on what waits for the after entries',
    group,
    parameters: { target: { positional: true, help: 'Only for this one, as `hooks status` names it' } },
    examples: ['aiwf hooks discard', 'aiwf hooks discard https://chat.example.com/hook'],
    load: async () => (await import('./status.ts')).discard,
  }),
};
