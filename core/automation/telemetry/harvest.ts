import type { Plan, Write } from '../../kernel/changes/change.ts';
import { type Committed, commit } from '../../kernel/changes/commit.ts';
import type { Context, Report } from '../../kernel/verbs/declaration.ts';
import type { Finding } from '../../model/findings/finding.ts';
import { loadProject } from '../../model/project/load.ts';
import type { Project } from '../../model/project/project.ts';
import {
  readSessions,
  type SessionRecord,
  TELEMETRY_FOLDER,
  totalsOf,
  USAGE_VERSION,
} from '../../model/records/usage.ts';
import { plural } from '../../platform/text/words.ts';
import { digestOf } from '../state.ts';
import { type LogsRead, readLogs } from './read-logs.ts';
import { leftOut } from './report.ts';
import { type TalliedSession, withTally } from './tally.ts';
import { territoryOf } from './territory.ts';

interface Recorded {
  /** Those whose records were written. */
  sessions: number;
  /** What the records have gained. */
  total_tokens: number;
}

export interface Harvested extends Recorded, Omit<LogsRead, 'unreadable'>, Committed {}

/** An id that could not be a file's name, or that a file system could confuse with another, is replaced. */
const safeId = (session: string): string => (/^[a-z\d][a-z\d_-]{0,79}$/.test(session) ? session : digestOf(session));

async function planRecords(project: Project, sessions: TalliedSession[], begun: string): Promise<Plan<Recorded>> {
  const { records, unreadable } = await readSessions(project);
  const harvested_at = new Date().toISOString();
  const writes: Write[] = [];
  let gained = 0;
  for (const { agent, session, usage } of sessions) {
    const path = `${TELEMETRY_FOLDER}/${agent}-${safeId(session)}.json`;
    const old = records.get(path);
    const growth = totalsOf(usage).total_tokens - totalsOf(old?.usage ?? []).total_tokens;
    // Agents delete old logs, so a record that is older than the tally may know more than it.
    const stands =
      old && (old.harvested_at < begun ? growth <= 0 : JSON.stringify(old.usage) === JSON.stringify(usage));
    if (stands || unreadable.has(path)) continue;
    const record: SessionRecord = { version: USAGE_VERSION, agent, session_id: safeId(session), harvested_at, usage };
    writes.push({ path, text: `${JSON.stringify(record, null, 2)}\n` });
    gained += growth;
  }
  const result = { sessions: writes.length, total_tokens: gained };
  if (writes.length === 0) return { result, unchanged: 'The logs have nothing new about this repository.' };
  const subject = `aiwf telemetry harvest: ${plural(writes.length, 'session')}`;
  return { subject, action: 'telemetry-harvest', writes, validation: 'none', result };
}

/** The logs are read before the lock is taken, since there may be gigabytes of them. */
export async function harvest(context: Context): Promise<Report<Harvested>> {
  const project = await loadProject(context.root);
  const repository = project.requireRepository();
  const territory = await territoryOf(project);
  const { unreadable, sessions, begun, ...read } = withTally(repository, (tally) => ({
    ...readLogs(tally, territory, context.onProgress),
    sessions: tally.sessions(),
    begun: tally.begun,
  }));
  const plan = (current: Project): Promise<Plan<Recorded>> => planRecords(current, sessions, begun);
  const report = await commit(context, { name: 'telemetry harvest', agents: 'unscoped', plan });
  const findings = [
    ...unreadable.map((message): Finding => ({ code: 'telemetry-unreadable', severity: 'warning', message })),
    ...leftOut(await readSessions(project)),
    ...(report.findings ?? []),
  ];
  return { ...report, result: { ...report.result, ...read }, findings };
}
