import { changing } from '../../kernel/verbs/define.ts';
import { APPLY, ENTITY } from '../../kernel/verbs/parameters.ts';
import { KINDS } from '../../model/entities/kinds.ts';

export const archiveVerbs = {
  archive: changing({
    summary: 'Sweep finished entities into archive/ folders; a preview without --apply',
    description: 'A milestone moves only with its epic, and an epic that still has a live milestone stays.',
    group: 'Maintain',
    parameters: {
      apply: APPLY,
      kind: { choices: KINDS.filter((kind) => kind !== 'milestone'), help: 'Sweep only this kind' },
      olderThan: {
        value: 'period',
        help: 'Only what has been finished this long, such as 30d; else archive.retention_days',
      },
    },
    examples: ['aiwf archive', 'aiwf archive --apply --older-than 30d'],
    agents: 'with-principal',
    previews: ({ apply }) => !apply,
    load: async () => (await import('./archive.ts')).archive,
  }),
  unarchive: changing({
    summary: 'Bring an entity back out of the archive',
    group: 'Maintain',
    parameters: { id: ENTITY },
    examples: ['aiwf unarchive G-0003'],
    load: async () => (await import('./archive.ts')).unarchive,
  }),
};
