import { changing } from '../../kernel/verbs/define.ts';

const ONLY_IF = { value: 'hash', help: 'Refuse unless this is the commit in question' } as const;

export const undoVerbs = {
  undo: changing({
    summary: 'Take back the newest commit, if aiwf made it and nothing else holds it',
    description:
      'The branch moves back and only the files of that commit are restored. Edits that the verb carried along come back uncommitted.',
    group: 'Maintain',
    parameters: { commit: ONLY_IF },
    examples: ['aiwf undo'],
    agents: 'never',
    load: async () => (await import('./undo.ts')).undo,
  }),
  redo: changing({
    summary: 'Return to the commit that undo took back',
    group: 'Maintain',
    parameters: { commit: ONLY_IF },
    examples: ['aiwf redo'],
    agents: 'never',
    load: async () => (await import('./undo.ts')).redo,
  }),
};
