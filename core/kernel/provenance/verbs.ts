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
      branch: { value: 'name', help: 'Record the branch that the agent is to work on' },
      pause: { value: 'reason', help: "Pause the entity's newest active scope" },
      resume: { value: 'reason', help: "Resume the entity's newest paused scope" },
      reason: REASON,
      force: toggle('Open a scope on a finished entity; needs --reason'),
    },
    examples: ['aiwf authorize E-0001 --to ai/builder', "aiwf authorize E-0001 --pause 'Waiting for the design'"],
    agents: 'never',
    load: async () => (await import('./authorize.ts')).authorize,
  }),
  'acknowledge illegal': changing({
    summary: 'Accept a commit that `check` objects to, without rewriting it',
    description: 'It clears the findings on its trailers. One on an entity changed by hand also needs --for-entity.',
    group: 'Maintain',
    parameters: {
      commit: { positional: true, required: true, help: 'Its hash, or any other name for it' },
      reason: { required: true, value: 'text', help: 'Why it is acceptable' },
      forEntity: { value: 'id', complete: 'entity', help: 'The entity that it changed by hand' },
    },
    examples: ["aiwf acknowledge illegal 4f2a91c --for-entity G-0001 --reason 'Typed before we had the tool'"],
    agents: 'never',
    load: async () => (await import('./acknowledge.ts')).acknowledgeIllegal,
  }),
  whoami: reading({
    summary: 'Print the actor that changes would be recorded under',
    group: 'Set up',
    parameters: { actor: IDENTITY_FLAGS.actor },
    examples: ['aiwf whoami'],
    load: async () => (await import('./whoami.ts')).whoami,
  }),
};
