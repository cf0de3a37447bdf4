import { changing } from '../../kernel/verbs/define.ts';
import { APPLY, naming, toggle } from '../../kernel/verbs/parameters.ts';

export const renumberVerbs = {
  reallocate: changing({
    summary: 'Give an entity or shipment a new id, after two branches took the same one',
    description:
      'References, mentions, links, fields and shipments follow. Of two holders, the one that is not on the trunk is taken.',
    group: 'Maintain',
    parameters: { id: naming('entity', "An id, or the path of the entity's file from the root") },
    examples: ['aiwf reallocate G-0003', 'aiwf reallocate work/gaps/G-0003-slow-start.md'],
    load: async () => (await import('./reallocate.ts')).reallocate,
  }),
  rewidth: changing({
    summary: 'Pad short ids, such as M-007, to four digits; a preview without --apply',
    group: 'Maintain',
    parameters: { apply: APPLY, skipChecks: toggle('Go ahead even if the plan has errors') },
    examples: ['aiwf rewidth', 'aiwf rewidth --apply'],
    agents: 'with-principal',
    previews: ({ apply }) => !apply,
    load: async () => (await import('./rewidth.ts')).rewidth,
  }),
};
