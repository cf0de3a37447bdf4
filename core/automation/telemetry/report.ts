import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import type { Entity } from '../../model/entities/entity.ts';
import type { Finding } from '../../model/findings/finding.ts';
import { loadProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import {
  epicOf,
  itemOf,
  readSessions,
  type Sessions,
  totalsOf,
  type Usage,
  type UsageRow,
} from '../../model/records/usage.ts';
import { groupBy } from '../../platform/collections/group-by.ts';
import { compareText } from '../../platform/text/words.ts';

const UNATTRIBUTED = 'unattributed';

type Grouping = 'item' | 'epic' | 'branch' | 'model' | 'tool' | 'day';

export interface UsageReport {
  by: Grouping;
  /** The largest first and the unattributed last; days are in their order. */
  rows: (Usage & { key: string; title?: string })[];
  total: Usage;
}

export const leftOut = ({ unreadable }: Sessions): Finding[] =>
  Array.from(unreadable, ([path, message]) => ({ code: 'telemetry-unreadable', severity: 'warning', path, message }));

function entityOf(project: Project, by: Grouping, row: UsageRow): Entity | undefined {
  if (by === 'item') return itemOf(project, row);
  return by === 'epic' ? epicOf(project, itemOf(project, row)) : undefined;
}

const summed = (rows: readonly (UsageRow & { session: string })[]): Usage => ({
  ...totalsOf(rows),
  sessions: new Set(rows.map(({ session }) => session)).size,
});

export async function usageReport({ root }: Context, { by = 'item' }: { by?: Grouping }): Promise<Report<UsageReport>> {
  const project = await loadProject(root);
  const sessions = await readSessions(project);
  const all = [...sessions.records].flatMap(([session, { usage }]) =>
    usage.map((row) => {
      const entity = entityOf(project, by, row);
      const key = entity?.id ?? (by === 'epic' ? undefined : row[by]) ?? UNATTRIBUTED;
      return { ...row, session, key, title: entity?.title };
    }),
  );
  const rows = Array.from(
    groupBy(all, ({ key }) => [key]),
    ([key, own]) => ({ key, title: own[0]?.title, ...summed(own) }),
  ).sort(
    (a, b) =>
      Number(a.key === UNATTRIBUTED) - Number(b.key === UNATTRIBUTED) ||
      (by === 'day' ? 0 : b.total_tokens - a.total_tokens) ||
      compareText(a.key, b.key),
  );
  return { result: { by, rows, total: summed(all) }, findings: leftOut(sessions) };
}
