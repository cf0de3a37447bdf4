// Loading its bundle is much of a short command's time, so the commands that people and agents repeat most have one each.

const EVERYWHERE = 'core/team/elsewhere/everywhere.ts';
const CSV = 'src/text/csv.ts';
const COMMITTED = ['src/text/committed.ts', 'core/team/claims/overseer.ts', 'core/setup/status-request.ts'];

/** For each: the table that declares it, and what it may need of all that tables load on demand. */
export const ALONE = {
  status: ['core/reports/verbs.ts', 'core/reports/status.ts', 'src/text/status.ts'],
  list: ['core/reports/verbs.ts', 'core/reports/list.ts', 'src/text/list.ts', CSV, EVERYWHERE],
  show: ['core/reports/verbs.ts', 'core/reports/show.ts', 'src/text/show.ts'],
  history: ['core/reports/verbs.ts', 'core/reports/history.ts', 'src/text/history.ts'],
  check: ['core/reports/verbs.ts', 'core/reports/check.ts', 'src/text/findings.ts'],
  queue: ['core/reports/verbs.ts', 'core/reports/queue.ts', 'src/text/backlog/queue.ts', CSV],
  search: ['core/reports/search/verbs.ts', 'core/reports/search/search.ts', 'src/text/search/hits.ts', EVERYWHERE],
  prime: ['core/setup/verbs.ts', 'core/setup/connect/prime.ts', 'src/text/setup/prime.ts'],
  claims: ['core/team/claims/verbs.ts', 'core/team/claims/list.ts', 'src/text/team/claims.ts'],
  claim: ['core/team/claims/verbs.ts', 'core/team/claims/claim.ts', 'src/text/team/claims.ts', ...COMMITTED],
  add: ['core/planning/verbs.ts', 'core/planning/add.ts', 'core/planning/fetch.ts', ...COMMITTED],
  promote: ['core/planning/verbs.ts', 'core/planning/promote.ts', ...COMMITTED],
  'stash harvest': ['core/backlog/stash/verbs.ts', 'core/backlog/stash/harvest.ts', 'src/text/stash.ts', ...COMMITTED],
};

export const INTERACTIVE = ['src/tui/commands.ts', 'src/mcp/commands.ts'];

export const isTable = (path) => /\/(?:verbs|commands|renderers|dispatch)\.ts$/.test(path);

/** For each of the other bundles, whose imports on demand it leaves out. Only `full` has React, Ink and the MCP SDK. */
export const SHARED = {
  help: () => true,
  main: (importer) => importer === 'components/screens/table.ts' || INTERACTIVE.includes(importer),
  full: () => false,
};
