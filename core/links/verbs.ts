import { changing, reading } from '../kernel/verbs/define.ts';
import { NO_TRUNC, naming, toggle } from '../kernel/verbs/parameters.ts';
import { REFERENCE_FIELDS } from '../model/entities/entity.ts';
import { LINK_TYPES } from '../model/records/link.ts';
import { CHECK, WORKSPACE } from './workspace/verbs.ts';

const group = 'Ideas and links';
const END = 'An entity, a criterion, commit:<hash>, a file, file#symbol, #symbol, or repository:<end>';
const TYPE = { positional: true, choices: LINK_TYPES, help: 'How they are related' } as const;
const RELATION_TYPES = [...new Set([...LINK_TYPES, ...REFERENCE_FIELDS, 'mentions'])];

export const linkVerbs = {
  'link add': changing({
    summary: 'Link two things, or make one wait for another',
    group,
    parameters: {
      from: naming('target', END),
      type: { ...TYPE, required: true },
      to: naming('target', 'The other end'),
      note: { help: 'A remark to keep with the link' },
      meta: { type: 'texts', value: 'key=value', help: 'Data to keep with the link; may be repeated' },
      workspace: WORKSPACE,
    },
    examples: [
      'aiwf link add G-0012 depends_on D-0003',
      'aiwf link add G-0012 implemented_by commit:HEAD',
      'aiwf link add D-0003 implemented_by src/pay.ts#Charge.refund',
      'aiwf link add G-0012 related_to billing:G-0004',
    ],
    load: async () => (await import('./edit.ts')).addLink,
  }),
  'link remove': changing({
    summary: 'Remove a link, by its ends and type or by its id',
    group,
    parameters: {
      from: naming('target', "Where it starts, or alone the link's id"),
      type: TYPE,
      to: { positional: true, complete: 'target', help: 'The other end' },
    },
    examples: ['aiwf link remove G-0012 depends_on D-0003', 'aiwf link remove 3fa91c07d2e4'],
    load: async () => (await import('./edit.ts')).removeLink,
  }),
  'link list': reading({
    summary: 'List links, references and mentions, in both directions',
    description: 'With an id, the commits whose message names it are listed too.',
    group,
    parameters: {
      id: { positional: true, complete: 'target', help: 'Only those that start or end here' },
      type: { choices: RELATION_TYPES, help: 'Only this type' },
      check: CHECK,
      workspace: WORKSPACE,
    },
    examples: ['aiwf link list G-0012', 'aiwf link list --type depends_on', 'aiwf link list --check'],
    load: async () => (await import('./list.ts')).listLinks,
  }),
  'link repair': changing({
    summary: 'Point the links whose code has moved at its new file',
    description: 'An end that is ambiguous or missing is listed, and left for you to decide.',
    group,
    parameters: { workspace: WORKSPACE },
    examples: ['aiwf link repair --dry-run', 'aiwf link repair'],
    load: async () => (await import('./repair.ts')).repairLinks,
  }),
  'link graph': reading({
    summary: 'Draw what an entity is connected to, as a tree or a diagram',
    description: 'It follows links and references in both directions.',
    group,
    parameters: {
      id: naming('target', 'Where to start'),
      depth: { type: 'count', help: 'How many steps to follow; by default 2' },
      mentions: toggle('Follow mentions in prose too'),
      noTrunc: NO_TRUNC,
    },
    formats: ['text', 'json', 'mermaid', 'dot'],
    examples: ['aiwf link graph G-0012', 'aiwf link graph M-0007 --depth 3 --format=dot | dot -Tsvg > plan.svg'],
    load: async () => (await import('./graph.ts')).linkGraph,
  }),
};
