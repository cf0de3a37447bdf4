import { changing, reading } from '../../kernel/verbs/define.ts';
import { NO_TRUNC, naming, REASON } from '../../kernel/verbs/parameters.ts';
import { SHIPMENT_STATUSES } from '../../model/records/shipment.ts';

const group = 'Backlog';
const agents = 'never';
const SHIPMENT = naming('shipment', 'A shipment, such as S-0001');
const ITEMS = { ...naming('entity', 'Epics, milestones or gaps'), type: 'texts' } as const;

export const shipmentVerbs = {
  'shipment create': changing({
    summary: 'Gather epics, milestones and gaps into a release',
    description: 'Each can be in one open shipment at most.',
    group,
    agents,
    parameters: {
      title: { required: true, help: 'One line, which also gives the file its name' },
      items: { type: 'list', value: 'ids', complete: 'entity', help: 'Its first members' },
    },
    examples: ["aiwf shipment create --title 'Spring release' --items M-0007,G-0012"],
    load: async () => (await import('./members.ts')).create,
  }),
  'shipment add': changing({
    summary: 'Put more into a shipment',
    description: 'If the shipment is active, they are started as `shipment claim` would.',
    group,
    agents,
    parameters: { id: SHIPMENT, items: ITEMS },
    examples: ['aiwf shipment add S-0001 G-0013 G-0014'],
    load: async () => (await import('./members.ts')).addMembers,
  }),
  'shipment remove': changing({
    summary: 'Take members out of a shipment',
    group,
    agents,
    parameters: { id: SHIPMENT, items: ITEMS },
    examples: ['aiwf shipment remove S-0001 G-0013'],
    load: async () => (await import('./members.ts')).removeMembers,
  }),
  'shipment list': reading({
    summary: 'List the shipments, with their progress',
    group,
    parameters: {
      status: { type: 'list', choices: SHIPMENT_STATUSES, help: 'Only these statuses' },
      noTrunc: NO_TRUNC,
    },
    examples: ['aiwf shipment list --status queued,active'],
    load: async () => (await import('./list.ts')).listShipments,
  }),
  'shipment show': reading({
    summary: "Show a shipment's members, progress and release notes",
    description: '--format=md prints the release notes alone.',
    group,
    parameters: { id: SHIPMENT, noTrunc: NO_TRUNC },
    formats: ['text', 'json', 'md'],
    examples: ['aiwf shipment show S-0001', 'aiwf shipment show S-0001 --format=md > NOTES.md'],
    load: async () => (await import('./list.ts')).showShipment,
  }),
  'shipment claim': changing({
    summary: 'Make a shipment active, and start its epics and milestones',
    group,
    agents,
    parameters: { id: SHIPMENT },
    examples: ['aiwf shipment claim S-0001'],
    load: async () => (await import('./lifecycle.ts')).claim,
  }),
  'shipment return': changing({
    summary: 'Send a member back to the backlog, marked as blocked',
    group,
    agents,
    parameters: {
      id: SHIPMENT,
      item: naming('entity', 'One of its members'),
      reason: { required: true, help: 'What blocks it; this becomes its blocked field' },
    },
    examples: ["aiwf shipment return S-0001 G-0012 --reason 'Waiting for the bank'"],
    load: async () => (await import('./members.ts')).returnMember,
  }),
  'shipment ship': changing({
    summary: "Close and archive a shipment's members, in one commit",
    description:
      'Draft milestones of a member epic stay in the backlog, and that epic stays open. It refuses if a member is blocked or has open criteria.',
    group,
    agents,
    parameters: {
      id: SHIPMENT,
      sha: { value: 'commit', help: 'The commit that was released, which addresses the gaps; by default HEAD' },
    },
    examples: ['aiwf shipment ship S-0001', 'aiwf shipment ship S-0001 --sha v1.4.0'],
    load: async () => (await import('./ship.ts')).ship,
  }),
  'shipment abandon': changing({
    summary: 'Give up a shipment; its members stay as they are',
    group,
    agents,
    parameters: { id: SHIPMENT, reason: REASON },
    examples: ["aiwf shipment abandon S-0001 --reason 'Folded into the summer release'"],
    load: async () => (await import('./lifecycle.ts')).abandon,
  }),
};
