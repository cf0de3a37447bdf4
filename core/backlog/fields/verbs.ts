import { changing } from '../../kernel/verbs/define.ts';
import { ENTITY, several } from '../../kernel/verbs/parameters.ts';

export const fieldVerbs = {
  set: changing({
    summary: 'Set labels, an assignee, a priority or any other field',
    description:
      'Built in: priority, labels, assignee, owner, sprint, references and blocked (a reason). Declare more under fields: in aiwf.yaml.',
    group: 'Backlog',
    parameters: {
      id: several(ENTITY),
      values: { positional: true, type: 'texts', help: 'key=value; a list takes commas, key+=item and key-=item' },
      unset: { type: 'texts', value: 'key', help: 'Remove a field; may be repeated' },
    },
    examples: [
      'aiwf set G-0012 assignee=dev labels=till,tax',
      "aiwf set M-0007 labels+=risky blocked='Waiting for the bank'",
      'aiwf set G-0012 G-0015 M-0007 sprint=spring',
      'aiwf set M-0007 --unset blocked',
    ],
    load: async () => (await import('./set.ts')).setFields,
  }),
};
