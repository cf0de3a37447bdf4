/** What each adapter looks for, in the order in which they are tried. */
export const LOOKS_FOR = {
  'backlog-md': 'a Backlog.md folder, with config.yml beside tasks/',
  backlogit: 'a backlogit workspace, .backlogit/ or .backlog/',
  checklist: "a markdown file with '- [ ]' items, or a folder with a TODO.md",
  documents: 'a folder of markdown with decisions, plans, specs or work items',
  beads: '.beads/issues.jsonl, which `bd export` writes',
  'task-master': '.taskmaster/tasks/tasks.json',
  openspec: 'openspec/changes/, with a folder for each change',
  kiro: '.kiro/specs/, with a folder for each spec',
  'spec-kit': 'specs/, with folders such as 001-name that hold a tasks.md',
  github: 'the JSON of `gh issue list`, or of the REST API',
  jira: "Jira's CSV, with the columns 'Summary' and 'Issue key'",
  linear: "Linear's CSV, with the columns 'ID', 'Title' and 'Status'",
} as const;

export type AdapterName = keyof typeof LOOKS_FOR;

export const ADAPTER_NAMES = Object.keys(LOOKS_FOR) as AdapterName[];

export const GITHUB_EXPORT: string =
  'gh issue list --state all --limit 10000 --json number,url,title,body,state,stateReason,labels,assignees,author,' +
  'milestone,comments,createdAt,closedAt,issueType,parent,blockedBy > issues.json';

/** A backlog that was found in the project. */
export interface Backlog {
  adapter: AdapterName;
  path: string;
}

export function migrateCommand({ adapter, path }: Backlog): string {
  const word = /^[\w.][\w./-]*$/.test(path) ? path : `'./${path.replaceAll("'", "'\\''")}'`;
  return `aiwf migrate ${word} --adapter ${adapter}`;
}
