import { changing } from '../kernel/verbs/define.ts';
import { ENTITY, naming, REASON, several, TARGET, toggle } from '../kernel/verbs/parameters.ts';
import { KINDS, PRIORITIES, TDD_POLICIES } from '../model/entities/kinds.ts';
import { statusesOf } from '../model/entities/statuses.ts';

const MILESTONE = naming('milestone', 'A milestone, such as M-0007');
const TESTS = { value: 'counts', help: "Test counts to record, such as 'pass=12 fail=0 skip=1'" } as const;
const OVERRIDES = {
  reason: REASON,
  force: toggle('Skip the rule on legal steps; for humans, with --reason'),
  auditOnly: toggle('Record, in an empty commit, a state that was reached by hand; needs --reason'),
} as const;

export const planVerbs = {
  add: changing({
    summary: 'Create an epic, milestone, ADR, gap, decision or contract',
    group: 'Plan',
    parameters: {
      kind: { positional: true, required: true, choices: KINDS, help: 'What to create' },
      title: { required: true, help: 'One line, which also gives the file its name' },
      epic: { value: 'id', complete: 'epic', help: "A milestone's epic; required for one" },
      tdd: { choices: TDD_POLICIES, value: 'policy', help: "A milestone's test-first policy; required for one" },
      dependsOn: {
        type: 'list',
        value: 'ids',
        complete: 'milestone',
        help: 'The milestones that a milestone waits for',
      },
      discoveredIn: { value: 'id', complete: 'entity', help: 'The milestone or epic in which a gap was found' },
      relatesTo: { type: 'list', value: 'ids', complete: 'target', help: 'What a decision is about' },
      linkedAdr: { type: 'list', value: 'ids', complete: 'adr', help: 'The ADRs behind a contract' },
      validator: {
        value: 'name',
        complete: 'validator',
        help: 'Bind a contract at once, with --schema and --fixtures',
      },
      schema: { value: 'path', complete: 'path', help: "The contract's schema file" },
      fixtures: { value: 'path', complete: 'path', help: "The contract's folder of fixtures" },
      priority: { choices: PRIORITIES, help: 'Of a gap or decision' },
      area: { value: 'name', complete: 'area', help: "One of areas.members in aiwf.yaml; a milestone has its epic's" },
      body: { help: 'The text, in place of the template' },
      bodyFile: { type: 'file', help: 'The same from a file, or - for standard input' },
      fetch: toggle('Fetch every remote first, so that the id is not one taken there'),
      reason: REASON,
      force: toggle('Record the addition as forced, as the Go tool does; for humans, with --reason'),
    },
    examples: [
      "aiwf add epic --title 'Card payments'",
      "aiwf add milestone --epic E-0001 --tdd none --title 'Tokenise cards'",
      "aiwf add gap --title 'Receipts lose the tax line' --discovered-in M-0001 --priority high",
    ],
    prepare: async ({ fetch }, { root }) => (fetch ? (await import('./fetch.ts')).fetchRemotes(root) : []),
    load: async () => (await import('./add.ts')).add,
  }),
  'add ac': changing({
    summary: 'Add acceptance criteria to a milestone',
    group: 'Plan',
    parameters: {
      milestone: MILESTONE,
      title: { type: 'texts', required: true, help: 'A short label; repeat it for several criteria' },
      bodyFile: { type: 'files', help: 'The text under its heading; one for each title' },
      tests: TESTS,
    },
    examples: ["aiwf add ac M-0001 --title 'Numbers are never logged' --title 'Tokens expire'"],
    load: async () => (await import('./add-criteria.ts')).addCriteria,
  }),
  promote: changing({
    summary: 'Move an entity or criterion to its next status',
    group: 'Plan',
    parameters: {
      id: several(TARGET),
      status: { positional: true, complete: 'status', help: 'The new status' },
      phase: {
        value: 'phase',
        complete: statusesOf('phase'),
        help: "A criterion's next test-first phase, in place of a status",
      },
      tests: TESTS,
      by: { type: 'list', value: 'ids', complete: 'target', help: 'What addressed a gap' },
      byCommit: { type: 'list', value: 'hashes', help: 'The commits that addressed a gap' },
      supersededBy: { value: 'id', complete: 'adr', help: 'The ADR that replaces this one' },
      cascade: toggle(
        "End an epic's unfinished milestones with it; for done, none may be blocked or have open criteria",
      ),
      ...OVERRIDES,
    },
    examples: [
      'aiwf promote M-0001 in_progress',
      'aiwf promote M-0001/AC-1 --phase green',
      'aiwf promote G-0003 G-0004 addressed --by M-0001',
    ],
    load: async () => (await import('./promote.ts')).promote,
  }),
  cancel: changing({
    summary: 'Give up an entity or criterion; its file and id stay',
    group: 'Plan',
    parameters: {
      id: several(TARGET),
      cascade: toggle("Cancel an epic's unfinished milestones with it"),
      ...OVERRIDES,
    },
    examples: ["aiwf cancel G-0003 --reason 'The old till is going away'", 'aiwf cancel E-0002 --cascade'],
    load: async () => (await import('./cancel.ts')).cancel,
  }),
  retitle: changing({
    summary: 'Give an entity or criterion another title, and its file a name to match',
    group: 'Plan',
    parameters: { id: TARGET, title: { positional: true, required: true, help: 'The new title' }, reason: REASON },
    examples: ["aiwf retitle G-0003 'Receipts lose the VAT line'"],
    load: async () => (await import('./rename.ts')).retitle,
  }),
  rename: changing({
    summary: "Change the slug in an entity's file name; its id and title stay",
    group: 'Plan',
    parameters: {
      id: TARGET,
      slug: { positional: true, required: true, help: 'The new slug; for a criterion, its new title' },
    },
    examples: ['aiwf rename E-0001 payments'],
    load: async () => (await import('./rename.ts')).rename,
  }),
  'edit-body': changing({
    summary: "Commit the edit you made to an entity's text, or replace the text",
    group: 'Plan',
    parameters: {
      id: ENTITY,
      bodyFile: { type: 'file', help: 'The new text, or - for standard input' },
      reason: REASON,
    },
    examples: ['aiwf edit-body G-0003', 'aiwf edit-body G-0003 --body-file notes.md'],
    load: async () => (await import('./edit-body.ts')).editBody,
  }),
  move: changing({
    summary: 'Move a milestone to another epic',
    group: 'Plan',
    parameters: {
      milestone: several(MILESTONE),
      epic: { required: true, value: 'id', complete: 'epic', help: 'Its new epic' },
    },
    examples: ['aiwf move M-0002 --epic E-0002'],
    load: async () => (await import('./move.ts')).move,
  }),
  'milestone depends-on': changing({
    summary: 'Replace the milestones that a milestone waits for',
    group: 'Plan',
    parameters: {
      milestone: MILESTONE,
      on: { type: 'list', value: 'ids', complete: 'milestone', help: 'All that it waits for' },
      clear: toggle('Wait for none'),
      reason: REASON,
    },
    examples: ['aiwf milestone depends-on M-0003 --on M-0001,M-0002'],
    load: async () => (await import('./settings.ts')).setDependencies,
  }),
  'milestone tdd': changing({
    summary: "Change a milestone's test-first policy",
    group: 'Plan',
    parameters: {
      milestone: MILESTONE,
      policy: { required: true, choices: TDD_POLICIES, help: 'Whether a criterion must pass through its phases' },
      reason: REASON,
    },
    examples: ['aiwf milestone tdd M-0001 --policy required'],
    load: async () => (await import('./settings.ts')).setTddPolicy,
  }),
  'set-priority': changing({
    summary: 'Set or clear the priority of a gap or decision',
    group: 'Plan',
    parameters: {
      id: several(ENTITY),
      level: { positional: true, choices: PRIORITIES, help: 'The new priority' },
      clear: toggle('Remove the priority'),
    },
    examples: ['aiwf set-priority G-0003 urgent'],
    load: async () => (await import('./settings.ts')).setPriority,
  }),
  'set-area': changing({
    summary: 'Put an entity in an area, or in none',
    description: "Areas are declared under areas.members in aiwf.yaml. A milestone has its epic's.",
    group: 'Plan',
    parameters: {
      id: several(ENTITY),
      area: { positional: true, complete: 'area', help: 'The new area' },
      clear: toggle('Remove the area'),
    },
    examples: ['aiwf set-area G-0003 till'],
    load: async () => (await import('./settings.ts')).setArea,
  }),
  'rename-area': changing({
    summary: 'Rename an area, in aiwf.yaml and in every entity that has it',
    group: 'Plan',
    agents: 'never',
    parameters: {
      from: naming('area', 'A declared area'),
      to: { positional: true, required: true, help: 'Its new name' },
    },
    examples: ['aiwf rename-area web shop'],
    load: async () => (await import('./rename-area.ts')).renameArea,
  }),
};
