const MILESTONE_INPUT = `
  - name: milestone
    description: The milestone, such as M-0007
    required: true
    validation: { pattern: '^M-[0-9]+$' }`;

/** A shell command that prints an expression over the `milestone`. JSON keys are promised, and the text of `show` is not. */
const ask = (expression: string): string =>
  `aiwf show {{inputs.milestone}} --history 0 --format=json |
        node -p 'const milestone = JSON.parse(fs.readFileSync(0)).result; ${expression}'`;

const START_MILESTONE = `name: start-milestone
description: Start a milestone and its epic, and switch to a branch for it
inputs:${MILESTONE_INPUT}
  - name: branch
    description: Switch to a new branch, named after the milestone's file
    type: boolean
    default: true
states:
  initial: look
  look:
    type: step
    command: aiwf show {{inputs.milestone}} --history 0
    on_success: start_epic
  start_epic:
    type: step
    command: |
      epic=$(${ask('milestone.parent')}) || exit
      aiwf promote "$epic" active
    on_success: start
  start:
    type: step
    command: aiwf promote {{inputs.milestone}} in_progress
    transitions:
      - when: states.start.Status == "success" and inputs.branch
        goto: branch
    on_success: started
  branch:
    type: step
    command: |
      name=$(${ask('path.basename(milestone.path, ".md")')}) || exit
      git switch --quiet "milestone/$name" 2>/dev/null || git switch --create "milestone/$name"
    on_success: started
  started:
    type: terminal
    message: '{{inputs.milestone}} is in progress'
`;

const WRAP_MILESTONE = `name: wrap-milestone
description: Run the tests, close the criteria and finish a milestone
inputs:${MILESTONE_INPUT}
  - name: tests
    description: The command that runs the tests, such as 'npm test'
    required: true
  - name: close_criteria
    description: Mark the open criteria as met once the tests pass
    type: boolean
    default: false
states:
  initial: look
  look:
    type: step
    command: aiwf show {{inputs.milestone}} --history 0
    on_success: test
  test:
    type: step
    command: sh -c {{inputs.tests}}
    transitions:
      - when: states.test.Status == "success" and inputs.close_criteria
        goto: close_criteria
    on_success: finish
    on_failure:
      message: The tests fail, so {{inputs.milestone}} stays open
  close_criteria:
    type: step
    command: |
      open=$(${ask('(milestone.acs ?? []).filter((ac) => ac.status === "open").map((ac) => ac.id).join(" ")')}) || exit
      for id in $open; do
        aiwf promote {{inputs.milestone}}/"$id" met || exit
      done
    on_success: finish
  finish:
    type: step
    command: aiwf promote {{inputs.milestone}} done
    on_success: wrapped
  wrapped:
    type: terminal
    message: '{{inputs.milestone}} is done'
`;

const WRAP_EPIC = `name: wrap-epic
description: Check the plan, finish an epic and archive the finished epics
inputs:
  - name: epic
    description: The epic, such as E-0003
    required: true
    validation: { pattern: '^E-[0-9]+$' }
states:
  initial: check
  check:
    type: step
    command: aiwf check
    on_success: finish
    on_failure:
      message: The plan has errors, so {{inputs.epic}} stays open
  finish:
    type: step
    command: aiwf promote {{inputs.epic}} done
    on_success: archive
  archive:
    type: step
    command: aiwf archive --kind epic --apply
    on_success: wrapped
  wrapped:
    type: terminal
    message: '{{inputs.epic}} is done'
`;

const WORK_ITEM = `name: work-item
description: Have an agent do one item, for a worker of aiwf work
inputs:
  - name: provider
    description: The agent's program
    required: true
  - name: brief
    description: The item, its criteria, what it depends on, and how to finish
    required: true
states:
  initial: agent
  agent:
    type: agent
    provider: '{{inputs.provider}}'
    prompt: '{{inputs.brief}}'
    on_success: done
  done:
    type: terminal
`;

export const BUILT_IN_WORKFLOWS: Readonly<Record<string, string>> = {
  'start-milestone': START_MILESTONE,
  'wrap-milestone': WRAP_MILESTONE,
  'wrap-epic': WRAP_EPIC,
  'work-item': WORK_ITEM,
};
