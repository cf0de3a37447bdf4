import { changing, reading } from '../verbs/define.ts';
import { ENTITY, REASON, toggle } from '../verbs/parameters.ts';
import { IDENTITY_FLAGS } from '../verbs/usage.ts';

export const provenanceVerbs = {
  authorize: changing({
    summary: 'Let an agent work on an entity and all that belongs to it, or pause that',
    description: 'The scope ends by itself when the entity is finished or cancelled.',
    group: 'Automate',
    parameters: {
      id: ENTITY,
      to: { value: 'role/name', help: 'Open a scope for this agent' },
      pause: { value: 'reason', help: "Pause the entity's newest active scope" },
      resume: { value: 'reason', help: "Resume the entity's newest paused scope" },
      reason: REASON,
      force: toggle('Open a scope on a finished entity; needs --reason'),
    },
    examples: ['aiwf authorize E-0001 --to ai/builder', "aiwf authorize E-0001 --pause 'Waiting for the design'"],
    agents: 'never',
    load: async () => (await import('./authorize.ts')).authorize,
  }),
  whoami: reading({
    summary: 'Print the actor that changes would be recorded under',
    group: 'Set up',
    parameters: { actor: IDENTITY_FLAGS.actor },
    examples: ['aiwf whoami'],
    load: async () => (await import('./whoami.ts')).whoami,
  }),
};
