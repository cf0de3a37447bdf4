import { join } from 'node:path';
import { readSessions, type SessionRecord, TELEMETRY_FOLDER, totalsOf } from '../../model/records/usage.ts';
import { groupBy } from '../../platform/collections/group-by.ts';
import { LOG_LIMIT, readText, withoutMark } from '../../platform/documents/read-text.ts';
import { isMapping, type Mapping } from '../../platform/documents/values.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { listed, plural } from '../../platform/text/words.ts';
import { type Database, refill } from './database.ts';
import { recall, remember } from './index-file.ts';
import { type Snapshot, stampsOf, TELEMETRY_FILE } from './snapshot.ts';

function parseRecord(line: string): Mapping | undefined {
  try {
    const record: unknown = JSON.parse(line);
    return isMapping(record) && record.session_id ? record : undefined;
  } catch {
    return undefined;
  }
}

function readRecords(root: string): { records: Mapping[]; problem?: string } {
  let text: string;
  try {
    text = withoutMark(readText(join(root, TELEMETRY_FILE), { name: TELEMETRY_FILE, limit: LOG_LIMIT }));
  } catch (error) {
    if (!(error instanceof AiwfError)) throw error;
    return { records: [], problem: error.message };
  }
  const records: Mapping[] = [];
  const skipped: number[] = [];
  for (const [index, line] of text.split(/\r\n|[\r\n]/).entries()) {
    const record = parseRecord(line);
    if (record) records.push(record);
    else if (line.trim()) skipped.push(index + 1);
  }
  const problem = `${TELEMETRY_FILE}, line ${skipped[0]}: not a JSON object with a session_id`;
  return { records, problem: skipped[0] ? `${problem}; ${plural(skipped.length, 'line')} skipped` : undefined };
}

function sessionRow({ session_id, harvested_at, usage }: SessionRecord): object {
  const { total_tokens, output_tokens, cache_read_tokens, model_calls, tool_calls, compactions } = totalsOf(usage);
  return {
    session_id,
    harvested_at,
    branch: usage.findLast(({ branch }) => branch)?.branch,
    total_tokens,
    prompt_tokens: total_tokens - output_tokens,
    completion_tokens: output_tokens,
    cached_tokens: cache_read_tokens,
    model_calls,
    tool_calls,
    compaction_count: compactions,
  };
}

function toolRows({ session_id, harvested_at, usage }: SessionRecord): object[] {
  const byTool = groupBy(usage, ({ tool, tool_calls }) => (tool && tool_calls ? [tool] : []));
  return Array.from(byTool, ([tool, rows]) => {
    const [, server_name = '', tool_name = tool] = /^mcp__(.+?)__(.+)$/.exec(tool) ?? [];
    return { session_id, server_name, tool_name, harvested_at, call_count: totalsOf(rows).tool_calls };
  });
}

/** From backlogit's file, then from our own records. The last for a key wins. */
export async function indexTelemetry(database: Database, snapshot: Snapshot): Promise<void> {
  const [{ root }, stamps] = [snapshot, stampsOf(snapshot)];
  const sources = [...stamps].filter(([path]) => path === TELEMETRY_FILE || path.startsWith(TELEMETRY_FOLDER)).join();
  if (sources === recall(database, 'telemetry sources')) return;
  const { records, problem } = stamps.has(TELEMETRY_FILE) ? readRecords(root) : { records: [] };
  const own = await readSessions(snapshot);
  const sessions = [...own.records.values()];
  const ofType = (type: string): Mapping[] => records.filter(({ record_type }) => record_type === type);
  // Nulls are never equal, so a key with one in it would not replace an earlier record.
  const usage = ofType('tool_usage').map((record) => ({
    ...record,
    server_name: record.server_name ?? '',
    tool_name: record.tool_name ?? '',
  }));
  refill(database, 'telemetry_sessions', [...ofType('session_summary'), ...sessions.map(sessionRow)]);
  refill(database, 'telemetry_tool_usage', [...usage, ...sessions.flatMap(toolRows)]);
  remember(database, 'telemetry problem', listed([...(problem ? [problem] : []), ...own.unreadable.values()]));
  remember(database, 'telemetry sources', sources);
}
