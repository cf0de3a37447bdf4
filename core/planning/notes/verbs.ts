import { changing, reading } from '../../kernel/verbs/define.ts';
import { ENTITY, REASON, TARGET } from '../../kernel/verbs/parameters.ts';

const NAME = {
  positional: true,
  required: true,
  help: 'A heading, in any case, or the name in a pair of <!-- BEGIN:name --> and <!-- END:name --> markers',
} as const;

export const noteVerbs = {
  'section get': reading({
    summary: "Print one section of an entity's body",
    group: 'Backlog',
    parameters: { id: ENTITY, name: NAME },
    examples: ['aiwf section get M-0007 goal', 'aiwf section get M-0007 AC-2'],
    load: async () => (await import('./section.ts')).getSection,
  }),
  'section set': changing({
    summary: "Replace one section of an entity's body, and leave the rest alone",
    group: 'Backlog',
    parameters: {
      id: ENTITY,
      name: NAME,
      text: { positional: true, stdin: true, help: 'The new text, or - for standard input' },
      bodyFile: { type: 'file', help: 'The same from a file' },
      reason: REASON,
    },
    examples: ["aiwf section set G-0012 'Why it matters' 'Customers cannot reclaim the tax.'"],
    load: async () => (await import('./section.ts')).setSection,
  }),
  comment: changing({
    summary: 'Add a note to the history of an entity or criterion',
    group: 'Backlog',
    parameters: {
      id: TARGET,
      text: { positional: true, required: true, stdin: true, help: 'The note, or - for standard input' },
    },
    examples: ["aiwf comment G-0012 'Seen again on the old till'"],
    load: async () => (await import('./comment.ts')).comment,
  }),
};
