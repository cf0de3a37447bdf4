import { join } from 'node:path';
import { MANIFEST_LIMIT, readText, withoutMark } from '../../platform/documents/read-text.ts';
import { isMapping, type Mapping } from '../../platform/documents/values.ts';
import { AiwfError } from '../../platform/errors/aiwf-error.ts';
import { plural } from '../../platform/text/words.ts';
import { type Database, refill } from './database.ts';
import { remember } from './index-file.ts';
import { type Snapshot, TELEMETRY_FILE } from './snapshot.ts';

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
    text = withoutMark(readText(join(root, TELEMETRY_FILE), { name: TELEMETRY_FILE, limit: MANIFEST_LIMIT }));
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

/** The last record for a key wins. */
export function indexTelemetry(database: Database, { root, stamps }: Snapshot): void {
  const { records, problem = '' } = stamps.has(TELEMETRY_FILE) ? readRecords(root) : { records: [] };
  const ofType = (type: string): Mapping[] => records.filter(({ record_type }) => record_type === type);
  // Nulls are never equal, so a key with one in it would not replace an earlier record.
  const usage = ofType('tool_usage').map((record) => ({
    ...record,
    server_name: record.server_name ?? '',
    tool_name: record.tool_name ?? '',
  }));
  refill(database, 'telemetry_sessions', ofType('session_summary'));
  refill(database, 'telemetry_tool_usage', usage);
  remember(database, 'telemetry problem', problem);
}
