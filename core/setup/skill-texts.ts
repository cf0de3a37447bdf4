export interface SkillText {
  /** When an agent should reach for it. */
  when: string;
  /** The commands that it describes, from their declarations. */
  commands: readonly string[];
  /** What the declarations do not say. */
  advice: readonly string[];
}

export const SKILL_TEXTS: Readonly<Record<string, SkillText>> = {
  'aiwf-add': {
    when: 'Use to record new work or knowledge in the plan, from a passing idea to an epic, milestone, criterion, gap, decision, ADR or contract.',
    commands: ['add', 'add ac', 'stash add', 'stash harvest'],
    advice: [
      'Never create an entity file or pick an id yourself: `add` finds an id that is free on the trunk and in every worktree.',
      'An epic is a goal, and a milestone one deliverable step of it. A gap is something missing or broken. An ADR is a lasting choice of architecture, a decision any smaller one, and a contract an interface that others rely on.',
      'When you notice something outside your task, `aiwf stash add` it and carry on. That needs no scope.',
      'Pass the text with `--body-file`, so that the entity is whole in one commit. `aiwf template <kind>` shows its sections.',
    ],
  },
  'aiwf-archive': {
    when: 'Use when finished entities clutter the working folders, or a check reports archive-sweep-pending.',
    commands: ['archive', 'unarchive'],
    advice: [
      'Read the preview before you pass `--apply`.',
      'An archived entity keeps its id, and references to it stay valid. Do not move files to `archive/` yourself.',
    ],
  },
  'aiwf-authorize': {
    when: 'Use when a human hands an epic or milestone to an agent, pauses or resumes that, or a change is refused for want of a scope.',
    commands: ['authorize', 'whoami'],
    advice: [
      'Only a human opens a scope. If you are refused, give your human the `authorize` command to run.',
      'A scope covers its entity and whatever refers to it, and ends when that entity is finished or cancelled.',
    ],
  },
  'aiwf-check': {
    when: 'Use before a push, after a merge or an edit by hand, and whenever a hook reports findings in the plan.',
    commands: ['check', 'resolve', 'doctor', 'error'],
    advice: [
      'When a merge or rebase stops on a file of the plan, run `aiwf resolve` before you edit anything.',
      'Errors stop a push, and warnings do not. Each finding has a hint that says how to clear it.',
      'Mend the cause. Do not skip the hook or loosen `aiwf.yaml` to silence a finding.',
    ],
  },
  'aiwf-contract': {
    when: 'Use to tie a contract to a schema, fixtures and a validator, or to find out whether a schema change breaks old data.',
    commands: [
      ...['contract bind', 'contract unbind', 'contract verify', 'contract recipes'],
      ...['contract recipe show', 'contract recipe install', 'contract recipe remove'],
    ],
    advice: [
      'Declare a validator first, then bind the contract, then verify.',
      'Fixtures go in `<fixtures>/<version>/valid/` and `invalid/`. The version whose name sorts last is the current one.',
      'An `evolution-regression` means that the schema now rejects data that was once valid. Ask before you delete that fixture.',
    ],
  },
  'aiwf-edit-body': {
    when: 'Use to change the prose of an entity, such as its goal, its reasoning or the text of a criterion.',
    commands: ['edit-body', 'section get', 'section set', 'comment'],
    advice: [
      'Edit the text below the front matter, then let `edit-body` commit it, so that the history names who did it.',
      'Leave the front matter to the other commands.',
    ],
  },
  'aiwf-history': {
    when: 'Use to learn who changed an entity, when and why.',
    commands: ['history'],
    advice: ['The events are git commits. `git show <commit>` gives the change itself.'],
  },
  'aiwf-list': {
    when: 'Use to find entities by kind, status, parent, priority or words, or to choose what to start next.',
    commands: ['list', 'queue', 'search', 'stash list'],
    advice: [
      'Finished entities are left out unless you ask for them.',
      'Search before you add a gap: it may be known already.',
    ],
  },
  'aiwf-promote': {
    when: 'Use when you take, start, finish, land or give up work, a criterion is met, a test-first phase ends or a decision is settled.',
    commands: ['claim', 'promote', 'land', 'release', 'cancel'],
    advice: [
      'Claim, work, land. `aiwf claim --next --worktree` takes an item that nobody else has, and starts it. Work in the folder that it names: the claim holds only there.',
      'When the item is finished and your code is committed, `aiwf land <id>` merges it into the trunk. If the team uses pull requests, push the branch instead.',
      'If another holds an item, take a different one. If you cannot finish yours, `aiwf release` it with a reason.',
      'A status moves one legal step at a time, and a refusal lists the legal ones. Never edit `status:` yourself.',
      'Settle every criterion before you finish its milestone. Say what addressed a gap with `--by` or `--by-commit`.',
      '`--force` is for humans. If a rule is in your way, say so.',
    ],
  },
  'aiwf-reallocate': {
    when: 'Use when two entities have the same id, as after a merge, or a check reports ids-unique.',
    commands: ['reallocate'],
    advice: [
      '`aiwf resolve` does this for you after a merge. Otherwise renumber the one that is not on the trunk yet, and name it by its path.',
      'References follow it, and its history is still found under the old id.',
    ],
  },
  'aiwf-rename': {
    when: "Use to change the name of an entity's file or folder, or to put a milestone under another epic.",
    commands: ['rename', 'move'],
    advice: ['The id and the title stay. For a new title use `aiwf retitle`. Do not `git mv` an entity.'],
  },
  'aiwf-render': {
    when: 'Use to make a roadmap in markdown, or a site of the plan for people who do not use the command line.',
    commands: ['render roadmap', 'render'],
    advice: [
      'Both are made from the entities, so change those and render again.',
      'Only a section headed Candidates or Backlog in `ROADMAP.md` is written by hand, and it is kept.',
    ],
  },
  'aiwf-retitle': {
    when: 'Use when the title of an entity or criterion no longer says what it is.',
    commands: ['retitle'],
    advice: ['Keep a title to one short line, and put the detail in the body. The id stays.'],
  },
  'aiwf-show': {
    when: 'Use to read one entity or criterion in full before working on it, with what it refers to and what refers to it.',
    commands: ['show', 'link list'],
    advice: ['With `--format=json` the answer also holds the sections of the body.'],
  },
  'aiwf-status': {
    when: 'Use at the start of a task, or when asked where the project stands, what is in flight or what each worktree is for.',
    commands: ['prime', 'status', 'claims', 'worktree add', 'worktree remove'],
    advice: [
      'Start with `aiwf prime`. Then claim an item before you work on it, as the skill aiwf-promote says.',
      'Name a branch `epic/E-0001-…`, `milestone/M-0001-…` or `patch/G-0001-…`, and its worktree is shown with that entity.',
      '`STATUS.md` is a copy made after each commit. Do not edit it.',
    ],
  },
};
