import { KINDS, PRIORITIES, TDD_POLICIES } from '../entities/kinds.ts';
import { statusesOf } from '../entities/statuses.ts';
import { changing } from '../verbs/declaration.ts';
import { naming, REASON, TARGET, toggle } from '../verbs/parameters.ts';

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
      body: { help: 'The text, in place of the template' },
      bodyFile: { type: 'file', help: 'The same from a file, or - for standard input' },
    },
    examples: [
      "aiwf add epic --title 'Card payments'",
      "aiwf add milestone --epic E-0001 --tdd none --title 'Tokenise cards'",
      "aiwf add gap --title 'Receipts lose the tax line' --discovered-in M-0001 --priority high",
    ],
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
      id: TARGET,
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
      ...OVERRIDES,
    },
    examples: [
      'aiwf promote M-0001 in_progress',
      'aiwf promote M-0001/AC-1 --phase green',
      'aiwf promote G-0003 addressed --by M-0001',
    ],
    load: async () => (await import('./promote.ts')).promote,
  }),
  cancel: changing({
    summary: 'Give up an entity or criterion; its file and id stay',
    group: 'Plan',
    parameters: { id: TARGET, ...OVERRIDES },
    examples: ["aiwf cancel G-0003 --reason 'The old till is going away'"],
    load: async () => (await import('./cancel.ts')).cancel,
  }),
};
