export type ExitStatus = 0 | 1 | 2 | 3;

interface CodeEntry {
  exit: ExitStatus;
  meaning: string;
  /** The Go tool's name for the same failure, which JSON keeps as `error.code`. */
  goCode?: string;
}

const table = {
  'USER.INPUT.UNKNOWN_COMMAND': { exit: 2, meaning: 'No command has that name.' },
  'USER.INPUT.UNKNOWN_FLAG': { exit: 2, meaning: 'The command does not take that flag.' },
  'USER.INPUT.UNKNOWN_ID': { exit: 2, meaning: 'No entity, criterion, idea, link or shipment has that id.' },
  'USER.INPUT.UNKNOWN_NAME': { exit: 2, meaning: 'The value is not one of the names that are valid there.' },
  'USER.INPUT.AMBIGUOUS': { exit: 2, meaning: 'The name fits more than one thing.' },
  'USER.INPUT.MISSING_INPUT': { exit: 2, meaning: 'A required argument, flag or input was not given.' },
  'USER.INPUT.INVALID': { exit: 2, meaning: 'A value is malformed, or flags were combined that exclude each other.' },
  'USER.INPUT.MISSING_FILE': { exit: 2, meaning: 'A file or folder that was named does not exist.' },
  'USER.INPUT.UNREADABLE_FILE': { exit: 2, meaning: 'A file cannot be read, or does not hold what it should.' },
  'USER.INPUT.YAML_SYNTAX': { exit: 2, meaning: 'A file is not valid YAML.' },
  'USER.INPUT.TOO_LARGE': { exit: 2, meaning: 'An input is past one of the documented limits.' },
  'USER.PLAN.ILLEGAL_TRANSITION': {
    exit: 2,
    meaning: 'The status or phase cannot be reached in one step from the present one.',
    goCode: 'fsm-transition-illegal',
  },
  'USER.PLAN.REFUSED': { exit: 2, meaning: 'The plan is not in a state that allows the request.' },
  'USER.PLAN.CLAIMED': { exit: 2, meaning: 'Someone else holds the item, has started it or is assigned to it.' },
  'USER.PLAN.CYCLE': { exit: 2, meaning: 'The dependency would make work wait for itself.' },
  'USER.PLAN.MERGE_CONFLICT': { exit: 1, meaning: 'The work and the trunk changed the same thing in different ways.' },
  'USER.PLAN.NEW_ERRORS': { exit: 1, meaning: 'The change would leave errors that `aiwf check` reports.' },
  'USER.GATE.FAILED': { exit: 1, meaning: 'A gate in `.aiwf/hooks.yaml` covers the change, and its command failed.' },
  'USER.GATE.UNTRUSTED': { exit: 2, meaning: 'A gate covers the change, and no human has run `aiwf trust` on it.' },
  'USER.PROVENANCE.NO_IDENTITY': { exit: 2, meaning: 'There is no well-formed actor to record.' },
  'USER.PROVENANCE.HUMAN_ONLY': { exit: 2, meaning: 'Only a human actor may do this.' },
  'USER.PROVENANCE.PRINCIPAL': { exit: 1, meaning: 'An agent needs a human principal, and a human takes none.' },
  'USER.PROVENANCE.NO_SCOPE': {
    exit: 1,
    meaning: 'No human has opened a scope for this agent, or all of its scopes are paused or ended.',
    goCode: 'provenance-no-active-scope',
  },
  'USER.PROVENANCE.OUT_OF_SCOPE': {
    exit: 1,
    meaning: "The entity is outside every one of the agent's active scopes.",
    goCode: 'provenance-authorization-out-of-scope',
  },
  'USER.PROVENANCE.FORCE_BY_AGENT': {
    exit: 1,
    meaning: 'Only a human may use --force.',
    goCode: 'provenance-force-non-human',
  },
  'USER.QUERY.REFUSED': { exit: 2, meaning: 'The SQL is not valid, or is not one statement that only reads.' },
  'USER.QUERY.TIMED_OUT': { exit: 2, meaning: 'The query ran past its time limit.' },
  'WORKFLOW.VALIDATION.INVALID': { exit: 2, meaning: 'The workflow has errors that `aiwf workflow validate` reports.' },
  'WORKFLOW.VALIDATION.MISSING_STATE': { exit: 2, meaning: 'The workflow needs a state that it does not have.' },
  'WORKFLOW.VALIDATION.UNSUPPORTED_STATE': { exit: 2, meaning: 'The workflow has a state that aiwf cannot run.' },
  'EXECUTION.COMMAND.FAILED': { exit: 1, meaning: 'The command of a step or hook failed, or could not be started.' },
  'EXECUTION.COMMAND.TIMED_OUT': { exit: 1, meaning: 'A step ran past its timeout, and was ended.' },
  'EXECUTION.OPERATION.FAILED': { exit: 1, meaning: "A workflow's request, notification, verb or plugin failed." },
  'EXECUTION.PLUGIN.DISABLED': { exit: 1, meaning: 'A workflow called a plugin that has been disabled.' },
  'EXECUTION.WORKFLOW.FAILED': { exit: 1, meaning: 'The run reached a failure state, or its limit of 1,000 steps.' },
  'EXECUTION.WORKFLOW.CANCELLED': { exit: 1, meaning: 'The run was interrupted.' },
  'SYSTEM.LOCK.BUSY': { exit: 2, meaning: 'Another aiwf is changing this repository.', goCode: 'repo-lock-busy' },
  'SYSTEM.GIT.NOT_INSTALLED': { exit: 3, meaning: 'There is no `git` on PATH.' },
  'SYSTEM.GIT.NO_REPOSITORY': { exit: 3, meaning: 'The folder is not inside a git repository.' },
  'SYSTEM.GIT.NO_TRUNK': { exit: 3, meaning: 'The ref that new ids are checked against does not exist.' },
  'SYSTEM.GIT.OPERATION_IN_PROGRESS': { exit: 3, meaning: 'A merge, rebase, cherry-pick or revert is unfinished.' },
  'SYSTEM.GIT.STAGED_CHANGES': { exit: 3, meaning: 'A file that the command would commit has staged changes.' },
  'SYSTEM.GIT.OVERLOOKED_FILE': {
    exit: 3,
    meaning: 'A file of the plan is outside the sparse checkout, or git is told to disregard it.',
  },
  'SYSTEM.GIT.INDEX_LOCKED': { exit: 3, meaning: "Another git process holds git's index." },
  'SYSTEM.GIT.COMMIT_FAILED': { exit: 3, meaning: 'Git, a hook or the signing program refused the commit.' },
  'SYSTEM.GIT.FAILED': { exit: 3, meaning: 'A git command failed.' },
  'SYSTEM.TEAM.REMOTE': {
    exit: 3,
    meaning: '`team.remote` cannot be reached, or refused the record of claims and ids.',
  },
  'SYSTEM.TEAM.DAMAGED': { exit: 3, meaning: 'The record of claims and ids is damaged, or from a later release.' },
  'SYSTEM.CONFIG.UNREADABLE': { exit: 3, meaning: '`aiwf.yaml` is missing, not valid YAML, or has a bad value.' },
  'SYSTEM.IO.UNSAFE_PATH': { exit: 3, meaning: 'A write would leave the project, or replace an unrelated file.' },
  'SYSTEM.IO.FAILED': { exit: 3, meaning: 'The disk refused a read or a write.' },
  'SYSTEM.PLATFORM.UNSUPPORTED': { exit: 3, meaning: 'This operating system, Node or git is not supported.' },
  'SYSTEM.INTERNAL.BUG': { exit: 3, meaning: 'A fault in aiwf itself.' },
} as const satisfies Record<string, CodeEntry>;

export type ErrorCode = keyof typeof table;
export const ERROR_CODES: Record<ErrorCode, CodeEntry> = table;
