/** What each adapter looks for, in the order in which they are tried. */
export const LOOKS_FOR = {
  'backlog-md': 'a Backlog.md folder, with config.yml beside tasks/',
  backlogit: 'a backlogit workspace, .backlogit/ or .backlog/',
  checklist: "a markdown file with '- [ ]' items, or a folder with a TODO.md",
  documents: 'a folder of markdown with decisions, plans, specs or work items',
} as const;

export type AdapterName = keyof typeof LOOKS_FOR;

export const ADAPTER_NAMES = Object.keys(LOOKS_FOR) as AdapterName[];
